// The components and all rows side by side, as a table of shaded cells. It is as wide as its
// numbers need, and scrolls on a narrow screen.

const SEQUENTIAL = ['#f7fbff', '#c6dbef', '#6baed6', '#2171b5', '#08306b'];
const DIVERGING = ['#2166ac', '#92c5de', '#f7f7f7', '#f4a582', '#b2182b'];
const MAP_TEXT_SIZE = 13;
const MAP_HEAD = 44;
const LINE_HEIGHT = 24;
const LEVEL_INDENT = 12;
const OVERALL_GAP = 8;
const WIDEST_CELL = 110;
const NARROWEST_MAP = 340;

function drawAnswers(page) {
  addHeatMap(addSection('profiles', 'Profiles'), page, page.answers, {
    title: 'Probability', min: 0, max: 1, colours: SEQUENTIAL, tick: String,
    isDark: shade => shade > 0.65, detail: shade => formatPercent(shade),
    note: 'The probability of each answer in each component, beside its share among all rows.'
      + (page.answers.lines.some(line => line.question == null) ? ' For a yes/no column it is that of yes.' : ''),
  });
}

function drawCentres(page) {
  const reach = Math.min(3, Math.max(1, Math.ceil(range(page.centres.lines.flatMap(line => line.shades).map(Math.abs))[1])));
  addHeatMap(addSection('centres', 'Centres'), page, page.centres, {
    title: 'Standard deviations from the mean', min: -reach, max: reach, colours: DIVERGING,
    tick: shade => (shade > 0 ? '+' : '') + shade,
    isDark: shade => Math.abs(shade) > 0.75 * reach, detail: (_, text) => text,
    note: 'Each component\'s centre beside the mean of all rows, in the column\'s own units.',
  });
}

function addHeatMap(section, page, {lines, omitted}, scale) {
  const names = [...page.components.slice(0, page.numbers.length), 'All rows'];
  const ranked = page.components.length > 1;
  const barWidth = ranked ? OVERALL_GAP + Math.ceil(textWidth('Separation', MAP_TEXT_SIZE)) + 1 : 0;
  const layout = heatMapLayout(lines, names.length, section.clientWidth, barWidth);
  const {lefts, tops, cellWidth} = layout;
  const cells = lines.flatMap((line, j) => line.shades.flatMap((shade, k) => (shade == null ? [] : {
    line, k, shade, x: lefts[k], y: tops[j],
  })));
  const {draw, legend} = addChart(section, 'Heat map of the components and all rows', layout.height, layout.width);
  draw({
    graphic: [...columnHeadings(names, layout), ...lineLabels(lines, layout), ...(ranked ? separationBars(lines, layout) : [])],
    tooltip: tooltip(({dataIndex}) => describeCell(cells[dataIndex])),
    series: [{
      id: 'cells', type: 'custom', coordinateSystem: 'none', progressive: 0, data: cells.map(cell => cell.shade),
      renderItem({dataIndex}) {
        const {line, k, shade, x, y} = cells[dataIndex];
        return {
          type: 'rect', shape: {x: x + 1, y: y + 1, width: cellWidth - 2, height: LINE_HEIGHT - 2},
          style: {fill: shadeColour(scale, shade)},
          textContent: mapText(line.texts[k], 0, 0, {fill: scale.isDark(shade) ? '#fff' : INK, align: 'center'}),
          textConfig: {position: 'inside'},
        };
      },
    }],
  });
  addKey(legend, null, scale.title);
  scale.colours.forEach((colour, i) => addKey(legend, markIcon({shape: SHAPES[2], colour}),
    scale.tick(scale.min + (scale.max - scale.min) * i / (scale.colours.length - 1))));
  add(section, 'p.note', scale.note,
    ranked ? ' The columns are ranked by separation, the share of their variance that lies between the components.' : null,
    omitted > 0 ? ` Left out for want of room: ${plural(omitted, 'column')}.` : null);

  function describeCell({line: {question, label, shades, texts}, k}) {
    return [
      element('strong', question == null ? label : `${question} = ${label}`),
      ...[...new Set([k, names.length - 1])].map(c => [
        c < names.length - 1 ? markIcon(page.marks[c]) : '', `${names[c]} · ${scale.detail(shades[c], texts[c])}`]),
    ];
  }
}

/** A question gets a line of its own above its levels, and a gap after them. */
function heatMapLayout(lines, columns, pageWidth, barWidth) {
  const room = pageWidth - barWidth;
  const widest = (texts, weight) => range(texts.map(text => textWidth(text, MAP_TEXT_SIZE, weight)))[1];
  const leastCell = Math.ceil(widest(['All rows', ...lines.flatMap(line => line.texts)])) + 8;
  const wanted = widest(lines.map(line => line.label), 'bold') + LEVEL_INDENT + 8;
  const labelWidth = Math.ceil(Math.min(wanted, room / 2, Math.max(pageWidth / 3, room - OVERALL_GAP - columns * leastCell)));
  const cellWidth = Math.max(leastCell, Math.min(WIDEST_CELL, Math.floor((room - labelWidth - OVERALL_GAP) / columns)));
  const lefts = Array.from({length: columns}, (_, k) => labelWidth + k * cellWidth + (k === columns - 1 ? OVERALL_GAP : 0));
  let height = MAP_HEAD;
  const tops = lines.map((line, j) => {
    const gap = j > 0 && line.question !== lines[j - 1].question ? LINE_HEIGHT / 4 : 0;
    height += gap + (opensQuestion(lines, j) ? 2 : 1) * LINE_HEIGHT;
    return height - LINE_HEIGHT;
  });
  const right = lefts.at(-1) + cellWidth;
  return {labelWidth, cellWidth, lefts, tops, right, barWidth, width: Math.max(NARROWEST_MAP, right + barWidth), height: height + 6};
}

function opensQuestion(lines, j) {
  return lines[j].question != null && lines[j].question !== lines[j - 1]?.question;
}

function columnHeadings(names, {lefts, cellWidth}) {
  return [
    mapText('Component', (lefts[0] + lefts.at(-2) + cellWidth) / 2, 10, {align: 'center', fill: SOFT}),
    ...names.map((name, k) => mapText(fitText(name, cellWidth - 4), lefts[k] + cellWidth / 2, MAP_HEAD - 12, {align: 'center'})),
  ];
}

function lineLabels(lines, {labelWidth, tops, width}) {
  const grouped = lines.some(line => line.question != null);
  return lines.flatMap(({question, label}, j) => {
    const y = tops[j] + LINE_HEIGHT / 2;
    const [x, fontWeight] = question == null ? [0, grouped ? 'bold' : 'normal'] : [LEVEL_INDENT, 'normal'];
    return [
      ...(opensQuestion(lines, j) ? [mapText(fitText(question, width, 'bold'), 0, y - LINE_HEIGHT + 2, {fontWeight: 'bold'})] : []),
      mapText(fitText(label, labelWidth - x - 6, fontWeight), x, y, {fontWeight}),
    ];
  });
}

/** A question's bar stands beside its first level. */
function separationBars(lines, {tops, right, barWidth}) {
  const [x, width] = [right + OVERALL_GAP, barWidth - OVERALL_GAP];
  return [
    mapText('Separation', x, MAP_HEAD - 12),
    ...lines.flatMap(({question, separation}, j) => (question != null && !opensQuestion(lines, j) ? [] : [
      {type: 'rect', silent: true, shape: {x, y: tops[j] + 4, width: separation * width, height: LINE_HEIGHT - 8}, style: {fill: BAR_COLOUR}},
      mapText(separation.toFixed(2), x + 4, tops[j] + LINE_HEIGHT / 2),
    ])),
  ];
}

function mapText(text, x, y, style) {
  return {
    type: 'text', silent: true,
    style: {text, x, y, fill: INK, fontSize: MAP_TEXT_SIZE, fontFamily: CHART_FONT, verticalAlign: 'middle', ...style},
  };
}

function fitText(text, width, weight) {
  let letters = Math.min(text.length, Math.floor(width / 3));
  while (letters > 2 && textWidth(shorten(text, letters), MAP_TEXT_SIZE, weight) > width) letters--;
  return shorten(text, letters);
}

function shadeColour({min, max, colours}, shade) {
  const place = Math.min(1, Math.max(0, (shade - min) / (max - min))) * (colours.length - 1);
  const below = Math.min(colours.length - 2, Math.floor(place));
  return blend([[colours[below], below + 1 - place], [colours[below + 1], place - below]]);
}
