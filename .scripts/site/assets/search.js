// The site's search, in typedoc's dialog, which opens and closes it and moves through the results.
/* global document, window */
(() => {
  const SHOWN = 30;
  const NOT_HERE = 'Only the modules under “API reference” are ported: not the radio, serial ports, ADC or an RTOS.';
  const field = document.getElementById('tsd-search-input');
  const results = document.getElementById('tsd-search-results');
  const status = document.getElementById('tsd-search-status');
  let entries;

  function entriesOf({ kinds, pages, rows }) {
    return rows.map(([name, kind, page, anchor, brief, words = ''], order) => {
      const [url, place] = pages[page];
      return {
        name,
        lower: name.toLowerCase(),
        text: `${name} ${place} ${brief} ${words}`.toLowerCase(),
        kind: kinds[kind],
        weight: kind,
        href: document.documentElement.dataset.base + url + (anchor === '' ? '' : `#${anchor ?? name}`),
        place,
        brief,
        order,
      };
    });
  }

  /** Whether a word of a name begins here: after punctuation, or at a capital, as in `GPIO_write` and `TimerEnable`. */
  function beginsWord(name, at) {
    return /^([_./].|[^A-Z][A-Z]|[A-Z][A-Z][a-z])/.test(name.slice(at - 1, at + 2));
  }

  /** How well an entry matches, from 0 for its very name; undefined if it does not. */
  function rankOf({ name, lower, text, kind }, query, lowerQuery, words) {
    if (name === query) return 0;
    const isName = kind !== 'section' && kind !== 'member';
    if (lower === lowerQuery) return isName ? 1 : 3;
    const lacksPrefix = lower.endsWith(lowerQuery) && beginsWord(name, name.length - query.length);
    if (lacksPrefix) return isName && name.endsWith(query) ? 2 : 3;
    if (!words.every((word) => text.includes(word))) return undefined;
    // The thousands of register constants come after all else whose name fits.
    const late = kind === 'register' ? 2 : 0;
    if (lower.startsWith(lowerQuery)) return 4 + late;
    return words.every((word) => lower.includes(word)) ? 5 + late : 8;
  }

  function search(typed) {
    // A name may be pasted as C has it: `struct name`, `name(arguments)`, or `#include <header>`.
    const query = typed.replace(/^\s*(struct|enum|union|#include) |[<>";]|\(.*/g, '').trim();
    if (query === '') return [];
    const lowerQuery = query.toLowerCase();
    const words = lowerQuery.split(/\s+/);
    const hits = [];
    for (const entry of entries) {
      const rank = rankOf(entry, query, lowerQuery, words);
      if (rank !== undefined) hits.push({ rank, entry });
    }
    const shorter = (a, b) => (a.rank < 8 ? a.entry.name.length - b.entry.name.length : 0);
    hits.sort(
      (a, b) => a.rank - b.rank || a.entry.weight - b.entry.weight || shorter(a, b) || a.entry.order - b.entry.order,
    );
    return hits.map(({ entry }) => entry);
  }

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  function optionOf({ name, kind, href, place, brief }, index) {
    const link = element(
      'a',
      { href, tabIndex: -1 },
      element('b', {}, name),
      element('small', { className: kind }, kind === 'absent' ? 'not ported' : `${kind} · ${place}`),
      element('span', {}, brief),
    );
    return element('li', { id: `result-${index}`, role: 'option', ariaSelected: String(index === 0) }, link);
  }

  function show() {
    if (window.siteIndex === undefined) return;
    const typed = field.value.trim();
    if (typed !== '') entries ??= entriesOf(window.siteIndex);
    const hits = search(typed);
    results.replaceChildren(...hits.slice(0, SHOWN).map(optionOf));
    results.scrollTop = 0;
    field.setAttribute('aria-activedescendant', hits.length > 0 ? 'result-0' : '');
    if (typed === '') status.textContent = 'Type a C name, with or without its prefix, or words from the manual.';
    else if (hits.length === 0) status.textContent = `Nothing matches “${typed}”. ${NOT_HERE}`;
    else status.textContent = hits.length > SHOWN ? `The first ${SHOWN} of ${hits.length}.` : '';
  }

  field.placeholder = 'Timer_open, hash_compute, CTL_TAEN…';
  field.addEventListener('input', show);
  document.getElementById('tsd-search-script').addEventListener('load', show);
  // A result on this very page loads nothing, so nothing else would close the dialog.
  results.addEventListener('click', () => field.closest('dialog').dispatchEvent(new window.Event('cancel')));
  show();
})();
