// The summary and the tables.

function drawOverview(page) {
  const {model, warnings, notices, facts} = page.overview;
  document.getElementById('model').textContent = model;
  const section = addSection('summary');
  const items = texts => texts.map(text => element('li', text));
  if (warnings.length > 0) {
    add(section, 'div.warnings', element('strong', 'Warnings'), element('ul', ...items(warnings)));
  }
  add(section, 'dl.facts', ...facts.map(
    fact => element('div', element('dt', fact.name), element('dd', fact.value))));
  if (notices.length > 0) add(section, 'ul.notices', ...items(notices));
}

function drawComponents(page) {
  const section = addSection('components', 'Components');
  addNotedTable(section, page, page.parameters);
  page.byColumn.forEach(table => addTable(section, page, table));
  if (page.correlations.length > 0) {
    const details = add(section, 'details', element('summary', 'How the columns go together'));
    for (const table of page.correlations) {
      add(details, 'p.note', table.note);
      addTable(details, page, table);
    }
  }
}

/** Draws a table of the command's summary, whose labels are indented by spaces. */
function drawFinding({title, rows: [headings, ...rows], note}, index) {
  const section = addSection('finding-' + index, title[0].toUpperCase() + title.slice(1));
  const line = (tag, [label, ...cells]) => {
    const first = element(tag + '.words.label', label);
    if (cells.length === 0) first.colSpan = headings.length;
    return element('tr', first, ...cells.map(text => element(tag, text)));
  };
  add(section, 'div.scroll', element('table',
    element('thead', line('th', headings)), element('tbody', ...rows.map(row => line('td', row)))));
  if (note) add(section, 'p.note', note);
}

function drawRowLists(page) {
  if (page.components.length > 1) {
    addNotedTable(addSection('uncertain', 'Most uncertain rows'), page, page.uncertain);
  }
  addNotedTable(addSection('unusual', 'Most unusual rows'), page, page.unusual);
}

function addNotedTable(parent, page, table) {
  if (table.rows.length > 0) addTable(parent, page, table);
  add(parent, 'p.note', table.note);
}

function addTable(parent, page, table) {
  const isWords = cell => cell.component != null || !/^(-?(∞|[\d.,]+(e[-+]\d+)?%?))?$/.test(cell.text);
  const markOf = k => (k == null ? null : markIcon(page.marks[k]));
  const styles = table.headings.map((_, j) => (table.rows.some(row => isWords(row[j])) ? '.words' : ''));
  const head = element('thead', groupRow(table.groups),
    element('tr', ...table.headings.map((heading, j) =>
      element('th' + styles[j] + (heading.length > 24 ? '.long' : ''), markOf(table.marks[j]), heading))));
  const body = element('tbody', ...table.rows.map(row => element('tr', ...row.map((cell, j) =>
    element('td' + styles[j] + (cell.text.length > 48 ? '.long' : ''),
      markOf(cell.component),
      cell.pixels ? picture(page.pictures, cell.pixels, 'The row as an image') : cell.text)))));
  add(parent, 'div.scroll', element('table', head, body));
}

function groupRow(groups) {
  if (groups.length === 0) return null;
  const row = element('tr');
  groups.forEach((group, j) => {
    if (j > 0 && group === groups[j - 1]) row.lastChild.colSpan++;
    else add(row, group ? 'th.group' : 'th', group);
  });
  return row;
}
