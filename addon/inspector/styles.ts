// An app's rules can reach only the host, where a shadow root's `!important` beats theirs. Sizes are
// in pixels, as `rem` would follow the app's root.

export const STYLES = `
:host { all: initial !important; display: contents !important; }
:host::before, :host::after { content: none !important; }

.root {
  --page: #f6f6f8; --card: #fff; --line: #dcdce3; --text: #1d1d24; --quiet: #5f5f6d;
  --accent: #4f46c8; --yes: #136c37; --yes-tint: #dcf5e4; --no: #b3261e; --no-tint: #fde5e2;
  --warn: #754c00; --warn-tint: #ffefc2; --loud: #ffc53d; --tint: #ececf1;

  position: fixed; inset: auto 12px 12px auto; z-index: 2147483647;
  display: flex; flex-direction: column; align-items: end; gap: 8px;
  margin: 0; border: 0; padding: 0; overflow: visible; background: none;
  color: var(--text); color-scheme: light; direction: ltr;
  font: 13px/1.45 system-ui, sans-serif; pointer-events: none;
}
@media (prefers-color-scheme: dark) {
  .root {
    --page: #18181d; --card: #222229; --line: #3a3a45; --text: #ececf2; --quiet: #a5a5b4;
    --accent: #aaa4ff; --yes: #7ee0a3; --yes-tint: #173b26; --no: #ffa59c; --no-tint: #4a201d;
    --warn: #ffd678; --warn-tint: #42330d; --tint: #30303a;
    color-scheme: dark;
  }
}
@media print { .root { display: none; } }

* { box-sizing: border-box; }
h2, h3, h4, p, dl, dd { margin: 0; font-size: inherit; }
h4, code { font-family: ui-monospace, Menlo, Consolas, monospace; font-size: 12px; }
button, input { border: 1px solid var(--line); border-radius: 6px; background: var(--card); color: inherit; font: inherit; }
button { min-height: 24px; padding: 0 8px; cursor: pointer; }
button:hover { border-color: var(--quiet); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }

.launcher, .panel { pointer-events: auto; box-shadow: 0 6px 28px #0003; }
.launcher { padding: 6px 14px; border-radius: 16px; font-weight: 600; }
.launcher[data-forced] { border-color: #754c00; background: var(--loud); color: #1d1d24; }

.panel {
  display: flex; flex-direction: column; overflow: hidden; overflow-wrap: anywhere;
  width: 460px; height: min(700px, 100dvh - 66px);
  border: 1px solid var(--line); border-radius: 12px; background: var(--card);
}
.root.left { inset: auto auto 12px 12px; align-items: start; }
@media (max-width: 600px) {
  .move { display: none; }
  .root, .root.left { inset: auto 6px 6px 6px; width: auto; }
  .panel { width: 100%; height: 62dvh; }
}

.top { display: flex; align-items: center; gap: 10px; padding: 8px 8px 8px 14px; }
h2 { flex: none; font-size: 15px; }
.who { flex: 1; overflow: hidden; color: var(--quiet); text-overflow: ellipsis; white-space: nowrap; }
.icon { flex: none; width: 28px; height: 28px; padding: 0; border-color: transparent; font-size: 18px; }

.forces {
  display: flex; flex: none; flex-wrap: wrap; align-items: center; gap: 6px;
  max-height: 96px; overflow: auto; background: var(--loud); color: #1d1d24;
}
.forces:not(:empty) { margin-bottom: 8px; padding: 6px 14px; }
.forces button { border-color: #754c0066; background: #fff8; outline-color: #1d1d24; }
.forces button:last-child { margin-left: auto; border-color: transparent; background: none; text-decoration: underline; }

.tools { display: flex; gap: 10px; padding: 0 14px 10px; border-bottom: 1px solid var(--line); }
.tabs { display: flex; flex: none; padding: 2px; border-radius: 8px; background: var(--tint); }
.tabs button { padding: 2px 10px; border-color: transparent; background: none; }
.tabs [aria-selected=true] { border-color: var(--line); background: var(--card); color: var(--accent); }
input { flex: 1; min-width: 0; padding: 0 8px; }

.content { flex: 1; padding: 0 14px 14px; overflow: auto; overscroll-behavior: contain; background: var(--page); }
h3 { margin: 14px 0 6px; color: var(--quiet); font-size: 11px; letter-spacing: 0.04em; text-transform: uppercase; }
.count { flex: none; color: var(--quiet); font-variant-numeric: tabular-nums; }
h3 .count { margin-left: 4px; font-weight: 400; letter-spacing: 0; text-transform: none; }
.note, .quiet { color: var(--quiet); }
.more { margin: 2px 0; border-color: transparent; background: none; color: var(--accent); }

.card, .box { margin-bottom: 6px; padding: 4px 6px; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
.card.unguarded { border-color: var(--loud); box-shadow: inset 3px 0 var(--loud); }
.card > header, summary, .guard { display: flex; align-items: baseline; gap: 8px; padding: 3px 4px; }
h3 + .note { margin-bottom: 6px; }
.card > .note { padding: 3px 4px; }
.card > header { flex-wrap: wrap; row-gap: 2px; }
h4 { flex: auto; }
.why { flex: 1; min-width: 0; }
summary { border-radius: 6px; cursor: pointer; }
summary:hover { background: var(--page); }
summary::-webkit-details-marker { display: none; }
summary::after {
  content: ''; flex: none; align-self: center; width: 5px; height: 5px; margin: 0 2px;
  border: solid var(--quiet); border-width: 0 1.5px 1.5px 0; rotate: -45deg;
}
[open] > summary::after { rotate: 45deg; }

dl { margin: 2px 4px 4px; padding-left: 10px; border-left: 2px solid var(--line); }
.box > dl { padding: 0; border: 0; }
dl > div { display: grid; grid-template-columns: 84px minmax(0, 1fr); align-items: baseline; padding: 1px 0; }
dl > [data-key=Asked] { display: block; }
dt { color: var(--quiet); }

.badge, .tag, .chip { flex: none; border-radius: 5px; background: var(--tint); }
.badge, .answer { flex: none; min-width: 58px; font-size: 11px; font-weight: 700; text-align: center; }
.badge { padding: 1px 4px; }
.tag { padding: 1px 6px; font-size: 11px; }
.chip { display: inline-block; margin: 1px 4px 2px 0; padding: 1px 7px; }
.yes { color: var(--yes); }
.no, .failed { color: var(--no); }
:is(.badge, .chip).yes { background: var(--yes-tint); }
:is(.badge, .chip).no { background: var(--no-tint); }
.badge.failed { background: var(--no); color: var(--card); }
.tag.forced, .tag.kept, .tag.unguarded { background: var(--warn-tint); color: var(--warn); font-weight: 600; }

.force { display: flex; flex: none; align-items: baseline; gap: 3px; color: var(--quiet); font-size: 11px; }
.force span { margin-right: 2px; }
.force button { min-width: 34px; color: var(--text); }
.force [aria-pressed=true] { border-color: #754c00; background: var(--loud); color: #1d1d24; font-weight: 700; }
`;
