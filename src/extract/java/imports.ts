// Imports are often half of a file's tokens outside its method bodies, and are simple enough to read without the parser.
import type { CompilationUnit, Import } from './model.js';
import type { JavaText } from './syntax.js';

const IMPORT = /(?<![\w$.])import\s+(static\s+)?([\w$\xa0-\uffff]+(?:\s*\.\s*(?:[\w$\xa0-\uffff]+|\*))*)\s*;/g;

/** `code` has no comments. `rest` is that code with spaces for the imports; a malformed one stays, for the parser to report. */
export function takeImports(
  code: string,
  file: JavaText,
): Pick<CompilationUnit, 'imports' | 'onDemandImports'> & { rest: string } {
  const imports = new Map<string, Import[]>();
  const onDemandImports: Import[] = [];
  const rest = code.replace(IMPORT, (whole, modifier: string | undefined, name: string, offset: number) => {
    const words = name.replace(/\s+/g, '').split('.');
    const isStatic = modifier !== undefined;
    const at = file.at(offset);
    const last = words.at(-1) ?? '';
    if (last === '*') onDemandImports.push({ at, words: words.slice(0, -1), isStatic });
    else imports.set(last, [...(imports.get(last) ?? []), { at, words, isStatic }]);
    return ' '.repeat(whole.length);
  });
  return { imports, onDemandImports, rest };
}
