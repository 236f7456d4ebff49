import { readdirSync, readFileSync } from 'node:fs';

/** The MIT licence's terms, for a package that names that licence and ships no copy. They are the same in every copy. */
function mitLicence(author) {
  const text = readFileSync('node_modules/commander/LICENSE', 'utf8');
  return `Copyright (c) ${author.name ?? author}\n\n${text.slice(text.indexOf('Permission is hereby'))}`;
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((entry) => /licen[cs]e/i.test(entry));
  if (!file && !(license === 'MIT' && author)) throw new Error(`${name} is bundled, but ships no licence text.`);
  const text = file ? readFileSync(`${folder}/${file}`, 'utf8') : mitLicence(author);
  return `${name} ${version} (${license})\n\n${text.trim()}\n`;
}

/** The licences of the packages that these bundled files come from. */
export function licenceNotices(files) {
  const folderOf = (file) => /node_modules\/(?:.*node_modules\/)?(?:@[^/]+\/)?[^/]+/.exec(file.replaceAll('\\', '/'));
  const folders = new Set(files.flatMap((file) => folderOf(file)?.[0] ?? []));
  return [...folders]
    .sort()
    .map(noticeOf)
    .join(`\n${'-'.repeat(80)}\n`);
}
