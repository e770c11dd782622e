// Elements and controls. Text only ever enters the page as text nodes, never as markup.

/** Makes an element from "tag.class.class" and children, which are nodes, strings or null. */
function element(selector, ...children) {
  const [tag, ...classes] = selector.split('.');
  const node = document.createElement(tag);
  node.classList.add(...classes);
  node.append(...children.filter(child => child != null));
  return node;
}

function addSection(id, heading) {
  const section = element('section', heading && element('h2', heading));
  section.id = id;
  document.querySelector('main').append(section);
  return section;
}

function add(parent, selector, ...children) {
  return parent.appendChild(element(selector, ...children));
}

function addSelect(parent, id, label, options, selected, onChange) {
  const select = element('select', ...options.map((text, index) => new Option(text, index)));
  select.id = id;
  select.selectedIndex = selected;
  select.addEventListener('change', onChange);
  add(parent, 'label', label, select);
  return select;
}

function addCheckbox(parent, label, checked, onChange) {
  const box = Object.assign(element('input'), {type: 'checkbox', checked});
  box.addEventListener('change', onChange);
  add(parent, 'label', box, label);
  return box;
}

/** Prints a number so that values a `step` apart differ; without one, to four digits. */
function formatNumber(value, step) {
  if (value == null) return 'missing';
  if (value === 0) return '0';
  const first = Math.floor(Math.log10(Math.abs(value)));
  const needed = step ? first - Math.floor(Math.log10(step)) + 1 : 4;
  return String(Number(value.toPrecision(Math.min(15, Math.max(needed, first + 1, 1)))));
}

function formatPercent(share) {
  return (100 * share).toFixed(1) + '%';
}

function plural(count, noun) {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

function shorten(text, most) {
  const letters = [...text.replace(/\s+/g, ' ')];
  return letters.length > most ? letters.slice(0, most - 1).join('') + '…' : letters.join('');
}
