// The components side by side: as heat maps, and as images.

const SEQUENTIAL = ['#f7fbff', '#c6dbef', '#6baed6', '#2171b5', '#08306b'];
const DIVERGING = ['#2166ac', '#92c5de', '#f7f7f7', '#f4a582', '#b2182b'];
const MOST_LISTED_LINES = 60;

function drawPictures(page) {
  const {pictures} = page;
  const section = addSection('pictures', 'Components as images');
  add(section, 'div.pictures', ...pictures.centres.map((pixels, k) => element('figure',
    picture(pictures, pixels, 'Component ' + page.components[k]),
    element('figcaption', markIcon(page.marks[k]), page.components[k]))));
  add(section, 'p.note',
    `Each pixel is the component's mean, from white at ${formatNumber(pictures.low)} to black at ${formatNumber(pictures.high)}.`);
}

/** A missing pixel is sky blue. */
function picture({width, height}, pixels, description) {
  const canvas = Object.assign(element('canvas.picture'), {width, height});
  canvas.setAttribute('role', 'img');
  canvas.setAttribute('aria-label', description);
  const image = new ImageData(width, height);
  pixels.forEach((ink, i) => image.data.set(
    ink < 0 ? [86, 180, 233, 255] : [255 - ink, 255 - ink, 255 - ink, 255], 4 * i));
  canvas.getContext('2d').putImageData(image, 0, 0);
  return canvas;
}

function drawAnswers(page) {
  addHeatMap(addSection('answers', 'Profiles'), page, page.answers, {
    min: 0, max: 1, colours: SEQUENTIAL, ends: ['1', '0'],
    isDark: shade => shade > 0.6, print: value => value.toFixed(2),
    note: 'The probability of each answer in each component; for a yes/no column, that of yes.',
  });
}

function drawCentres(page) {
  const reach = Math.min(3, Math.max(1, Math.ceil(range(page.centres.shades.flat().map(Math.abs))[1])));
  addHeatMap(addSection('centres', 'Centres'), page, page.centres, {
    min: -reach, max: reach, colours: DIVERGING, ends: [`+${reach} sd`, `-${reach} sd`],
    isDark: shade => Math.abs(shade) > 0.75 * reach, print: value => formatNumber(value),
    note: 'Each component\'s centre, coloured by its distance from the column\'s mean in standard deviations.',
  });
}

/** Lists the columns down the side if they are few enough, and else lays them along the bottom. */
function addHeatMap(section, page, {labels, values, shades, overall, omitted}, scale) {
  const listed = labels.length <= MOST_LISTED_LINES;
  const names = page.components.slice(0, values.length);
  const data = values.flatMap((line, k) => line.map((value, j) => ({
    k, j,
    value: [...(listed ? [k, j] : [j, k]), shades[k][j]],
    label: {color: scale.isDark(shades[k][j]) ? '#fff' : INK},
  }))).filter(({k, j}) => values[k][j] != null);
  const axis = (name, texts, room, more) => ({
    type: 'category', data: texts.map(text => shorten(text, room)),
    name, nameLocation: 'middle', nameGap: 28, nameTextStyle: {color: INK, fontSize: 14},
    axisLine: {show: false}, axisTick: {show: false},
    axisLabel: {color: INK, fontSize: 13, interval: texts.length > MOST_LISTED_LINES ? Math.floor(texts.length / 10) : 0},
    ...more,
  });
  const room = Math.max(3, Math.min(16, Math.floor(90 / names.length)));
  const headings = room < 8 ? names.map((_, k) => String(k)) : names;
  const box = add(section, 'figure');
  if (listed) box.style.maxWidth = 380 + 120 * names.length + 'px';
  const height = 64 + (listed ? 28 * Math.max(3, labels.length) : 26 * Math.max(3, names.length));
  addChart(box, 'Heat map of the components', height)({
    grid: {left: listed ? 8 : 36, right: 76, top: listed ? 28 : 8, bottom: listed ? 8 : 28, containLabel: true},
    xAxis: listed ? axis('Component', headings, room, {position: 'top'}) : axis('Column', labels, 12),
    yAxis: listed ? axis('', labels, 36, {inverse: true}) : axis('Component', names, 20, {inverse: true}),
    visualMap: {
      min: scale.min, max: scale.max, inRange: {color: scale.colours}, text: scale.ends, dimension: 2,
      right: 0, top: 'middle', itemWidth: 12, itemHeight: Math.min(140, height - 80), hoverLink: false,
      textStyle: {color: SOFT},
    },
    tooltip: tooltip(({data: {k, j}}) => [
      element('strong', labels[j]),
      [markIcon(page.marks[k]), `${names[k]} · ${formatNumber(values[k][j])}`],
      'All rows · ' + formatNumber(overall[j]),
    ]),
    series: [{
      id: 'cells', type: 'heatmap', data, progressive: 0,
      itemStyle: listed ? {borderColor: '#fff', borderWidth: 2} : {},
      label: {show: listed && names.length <= 16, formatter: ({data: {k, j}}) => scale.print(values[k][j])},
    }],
  });
  add(section, 'p.note', scale.note, omitted > 0 ? ` Left out for want of room: ${plural(omitted, 'column')}.` : null);
}
