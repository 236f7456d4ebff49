export const STYLE = `
:root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --ink: #1c2128; --soft: #57606a; --line: #dde1e6;
  --code: #f1f3f5; --bad: #b3261e; --warn: #845400; --good: #1a6f37; --was: #fdeceb; --now: #e6f6ea; }
@media (prefers-color-scheme: dark) { :root { --page: #0f1318; --card: #181d24; --ink: #e4e8ed; --soft: #9aa5b1;
  --line: #2d353f; --code: #222932; --bad: #ff8a80; --warn: #e9b949; --good: #6fd08c; --was: #3a1f20; --now: #17301f; } }
.bad { --tone: var(--bad); } .warn { --tone: var(--warn); } .good { --tone: var(--good); } .plain { --tone: var(--soft); }

* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
main { max-width: 68rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; }
h1 { margin: 0; font-size: 1.65rem; line-height: 1.2; }
h1 strong { color: var(--tone); }
h2 { margin: 1.4rem 0 .5rem; font-size: 1.15rem; }
h2 small { font-size: 1rem; font-weight: 400; }
p { margin: 0 0 .5rem; }
a { color: inherit; }
code, pre { font: .87rem/1.45 ui-monospace, Menlo, Consolas, "Liberation Mono", monospace; }
pre { margin: .1rem 0 0; padding: .35rem .6rem; border-radius: 6px; background: var(--code); white-space: pre-wrap; max-height: 16rem; overflow-y: auto; }
small, dt, figcaption, .label { color: var(--soft); font-size: .85rem; }
dd, figure { margin: 0; min-width: 0; }
.chip { padding: 0 .5rem; border-radius: 1rem; color: var(--tone); background: color-mix(in srgb, var(--tone) 13%, transparent);
  font-size: .8rem; font-weight: 600; line-height: 1.35rem; white-space: nowrap; }

header { display: flex; flex-wrap: wrap; align-items: center; gap: .35rem .9rem; }
header p { flex-basis: 100%; margin: 0; color: var(--soft); }
.tiles { display: flex; flex-wrap: wrap; gap: .6rem; margin: .9rem 0 .7rem; }
.tiles > div, .panel, .note, #breaks > .entry { border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
.tiles > div { flex: 1 1 auto; min-width: 9.5rem; padding: .5rem .85rem; }
.tiles dd { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 .5rem; }
.tiles b { font-size: 1.35rem; }
nav { display: flex; flex-wrap: wrap; gap: .2rem 1.25rem; font-size: .9rem; }
nav a { color: var(--soft); text-underline-offset: .2em; text-decoration-color: var(--line); }
nav b, nav a:hover { color: var(--ink); }

.panel { overflow-x: auto; }
main > .panel { margin-top: .6rem; }
.note, #breaks > .entry { margin-bottom: .6rem; border-left: 4px solid var(--tone); }
.note { padding: .5rem .85rem; white-space: pre-wrap; }
summary { position: relative; padding: .45rem .85rem .45rem 2rem; list-style: none; cursor: pointer; }
summary::-webkit-details-marker { display: none; }
summary::before { content: ""; position: absolute; left: .8rem; top: .92rem; width: .4rem; height: .4rem;
  border: solid var(--soft); border-width: 0 2px 2px 0; rotate: -45deg; }
[open] > summary::before { top: .82rem; rotate: 45deg; }
.panel summary:hover { background: var(--code); }
summary:focus-visible { outline-offset: -2px; }
.panel > details + details, .namespace > .entry { border-top: 1px solid var(--line); }

.namespace > summary { display: flex; align-items: baseline; gap: .75rem; }
.namespace > summary > :first-child { font-weight: 600; }
.namespace > summary > small { flex: 1 1 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.namespace > summary > b { color: var(--soft); font-size: .85rem; white-space: nowrap; }
.namespace > .entry { margin-left: 1.2rem; }
.head, .chips { display: flex; flex-wrap: wrap; align-items: baseline; gap: .15rem .4rem; }
.head { justify-content: space-between; column-gap: 1rem; }
.name code { font-weight: 600; }
#breaks .name code { font-size: .95rem; }
.what, .excuse { display: block; margin-top: .1rem; }
.panel .what { color: var(--soft); font-size: .9rem; }
.excuse { color: var(--warn); font-size: .9rem; }
.particulars { display: grid; grid-template-columns: minmax(0, 1fr); gap: .4rem; margin: 0; padding: 0 .85rem .7rem 2rem; font-size: .9rem; }
.particulars > * { margin: 0; }
.particulars dl { display: grid; grid-template-columns: 7.5rem 1fr; gap: .1rem .75rem; align-items: baseline; }
.sides { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(16rem, 100%), 1fr)); gap: .3rem .75rem; }
.was pre { background: var(--was); } .now pre { background: var(--now); }
.members { gap: 0; max-height: 20rem; overflow-y: auto; list-style: none; }
.particulars > .members { padding: 0; }
table { width: 100%; min-width: 40rem; border-collapse: collapse; font-size: .9rem; }
th, td { padding: .4rem .85rem; text-align: left; vertical-align: top; }
td { border-top: 1px solid var(--line); }
td:nth-child(n + 4) { white-space: nowrap; }

@media (min-width: 56rem) { .namespace > summary > code { min-width: 19rem; } }
@media (max-width: 40rem) {
  .tiles > div { flex-basis: 40%; }
  main { padding: 1rem .6rem 3rem; }
  h1 { font-size: 1.35rem; }
  .namespace > summary > small { visibility: hidden; }
  .namespace > .entry { margin-left: .5rem; }
  .particulars { padding-left: .85rem; }
  .particulars dl { display: block; }
  .particulars dd + dt { margin-top: .3rem; }
}
`;
