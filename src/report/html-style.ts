export const STYLE = `
:root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --ink: #1c2128; --soft: #57606a; --line: #d5dae1;
  --code: #f0f2f5; --breaking: #b3261e; --wire-compatible: #8a5a00; --compatible: #1a6f37; --was: #fdeceb; --now: #e6f6ea; }
@media (prefers-color-scheme: dark) { :root { --page: #0f1318; --card: #181d24; --ink: #e4e8ed; --soft: #9aa5b1; --line: #323a45;
  --code: #222932; --breaking: #ff8a80; --wire-compatible: #e9b949; --compatible: #6fd08c; --was: #3a1f20; --now: #17301f; } }
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
main { max-width: 62rem; margin: 0 auto; padding: 2rem 1rem 4rem; }
h1 { margin: 0; font-size: 1.7rem; }
h2 { margin: 2rem 0 .5rem; font-size: 1.2rem; }
h3 { margin: 0; font-size: .95rem; }
p { margin: .4rem 0; }
a { color: inherit; }
code, pre, h3 { font-family: ui-monospace, Menlo, Consolas, monospace; }
code, pre { font-size: .85rem; }
pre { margin: .15rem 0 0; padding: .45rem .65rem; border-radius: 6px; background: var(--code); white-space: pre-wrap; max-height: 16rem; overflow-y: auto; }
small, dt, figcaption { color: var(--soft); font-size: .85rem; }
.breaking { --tone: var(--breaking); } .wire-compatible { --tone: var(--wire-compatible); } .compatible, .equivalent { --tone: var(--compatible); }
header { margin-bottom: 1.25rem; }
header strong { color: var(--tone); }
input { accent-color: var(--tone); margin: 0 .35rem 0 0; }
label { margin-right: 1.25rem; color: var(--tone); font-weight: 600; cursor: pointer; }
nav { margin-top: 1rem; display: flex; flex-wrap: wrap; gap: .4rem; }
nav a { padding: .1rem .65rem; border: 1px solid var(--line); border-radius: 1rem; background: var(--card); text-decoration: none; font-size: .9rem; }
nav b { color: var(--tone); }
article { margin: .6rem 0; padding: .7rem 1rem; border: 1px solid var(--line); border-left: 4px solid var(--tone); border-radius: 8px; background: var(--card); }
.badge { margin-right: .5rem; color: var(--tone); font: 700 .75rem system-ui, sans-serif; text-transform: uppercase; letter-spacing: .04em; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .1rem .75rem; margin: .5rem 0; font-size: .9rem; }
dd { margin: 0; }
figure { margin: .4rem 0 0; min-width: 0; }
.sides { display: grid; grid-template-columns: repeat(auto-fit, minmax(16rem, 1fr)); gap: 0 .75rem; }
.was pre { background: var(--was); } .now pre { background: var(--now); }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .35rem .6rem; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
${['breaking', 'wire-compatible', 'compatible']
  .map(
    (verdict) =>
      `#show-${verdict}:not(:checked) ~ * article.${verdict} { display: none; }\n#show-${verdict}:checked ~ .has-${verdict} { display: block; }\n#show-${verdict}:checked ~ nav .has-${verdict} { display: inline; }`,
  )
  .join('\n')}
.resource, nav a { display: none; }
`;
