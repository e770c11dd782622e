// What all charts share. No name is given to ECharts as a template or as rich text, and tooltips
// are elements, so nothing in a name has a meaning.

// Every program that opens a saved chart has this font, or one of the same widths.
const CHART_FONT = 'Arial, Helvetica, "Liberation Sans", sans-serif';
const SAVED_WIDTH = 720; // The labels stay legible across a printed page.
const RULER = element('canvas').getContext('2d');

/**
 * Adds a chart, and returns its figure, its empty legend, and `draw`, which takes an ECharts option
 * and further words for the name of a saved file. Without a width of its own it fills the page's.
 */
function addChart(section, description, height, width) {
  const figure = add(section, 'figure');
  const box = add(width ? add(figure, 'div.scroll') : figure, 'div.chart');
  if (width) {
    Object.assign(box.style, {width: width + 'px', height: height + 'px'});
    figure.style.maxWidth = Math.max(width, SAVED_WIDTH) + 'px';
  } else {
    box.style.height = `min(${height}px, 95vw)`; // A phone would stretch it upright.
  }
  box.setAttribute('role', 'img');
  box.setAttribute('aria-label', description);
  const chart = echarts.init(box, null, {devicePixelRatio: Math.max(2, devicePixelRatio)});
  addEventListener('resize', () => chart.getWidth() === box.clientWidth || chart.resize());
  const foot = add(figure, 'div.foot');
  const legend = add(foot, 'div.legend');
  let shown;
  addSaveButtons(foot, () => {
    const zoomed = {...shown.option, dataZoom: chart.getOption().dataZoom};
    const drawing = withLegend(drawingOfChart(zoomed, width ?? SAVED_WIDTH, height), legend);
    return {drawing, words: [section.id, ...shown.words]};
  });
  function draw(option, ...words) {
    shown = {option: {animation: false, textStyle: {fontFamily: CHART_FONT}, grid: plotArea(64), ...option}, words};
    chart.setOption(shown.option, true);
  }
  return {figure, legend, draw};
}

function textWidth(text, size, weight = 'normal') {
  RULER.font = `${weight} ${size}px ${CHART_FONT}`;
  return RULER.measureText(text).width;
}

function plotArea(left) {
  return {left, right: 20, top: 12, bottom: 50};
}

/** Returns the room that the labels and the name of a vertical axis need. */
function marginFor(low, high) {
  const step = (high - low) / 20;
  const longest = Math.max(...[low, high].map(value => formatNumber(Math.round(value / step) * step || value, step).length));
  return 40 + 7 * Math.max(3, longest);
}

/** A window with ends of its own has no labels at them, since they are not round; 0 is. */
function valueAxis(name, {min, max, margin = 54, ...more} = {}) {
  return {
    type: 'value', scale: true, min, max,
    name: shorten(name, 70), nameLocation: 'middle', nameGap: margin - 22,
    nameTextStyle: {color: INK, fontSize: 14},
    axisLine: {show: true, onZero: false, lineStyle: {color: GREY}},
    axisTick: {show: false},
    axisLabel: {
      color: SOFT, hideOverlap: true, showMinLabel: !min, showMaxLabel: max == null,
      formatter: value => formatNumber(value, Math.abs(value) * 1e-14),
    },
    splitLine: {lineStyle: {color: RULE}},
    ...more,
  };
}

/** Returns the axis of a column. A logarithmic one holds powers of ten, and is labelled in the column's units. */
function columnAxis({name, logarithmic}, options) {
  if (!logarithmic) return valueAxis(name, options);
  const axis = valueAxis(name + ' (log scale)', {...options, minInterval: 1});
  axis.axisLabel.formatter = power => formatNumber(10 ** power);
  return axis;
}

function range(values) {
  return values.reduce(
    ([low, high], value) => (value == null ? [low, high] : [Math.min(low, value), Math.max(high, value)]),
    [Infinity, -Infinity]);
}

/** Returns the grid and a vertical axis that fits these values. */
function fittedY(name, values, more) {
  const margin = marginFor(...range(values));
  return {grid: plotArea(margin), yAxis: valueAxis(name, {margin, ...more})};
}

/** Takes a function from ECharts' event to lines, each a string, a node or a list of them. */
function tooltip(lines, trigger = 'item') {
  return {
    trigger, confine: true, transitionDuration: 0, borderColor: GREY,
    formatter: event => element('div.tip', ...lines(event).map(line => element('div', ...[line].flat()))),
  };
}

function lineSeries(id, data, lineStyle, more) {
  return {id, type: 'line', zlevel: 0, data, lineStyle, showSymbol: false, silent: true, ...more};
}

function addKey(legend, icon, text) {
  return add(legend, 'span', icon, text);
}

/** Adds entries that single out one series; `onFocus` gets its index, or null. */
function addFocusKeys(legend, names, marks, onFocus) {
  let focus = null;
  const buttons = names.map((name, index) => {
    const button = add(legend, 'button', markIcon(marks[index]), shorten(name, 40));
    button.title = 'Single out ' + name;
    button.addEventListener('click', () => {
      focus = focus === index ? null : index;
      buttons.forEach((other, i) => other.setAttribute('aria-pressed', i === focus));
      onFocus(focus);
    });
    return button;
  });
  return buttons;
}

function addComponentKeys(legend, page, onFocus) {
  addKey(legend, null, 'Component');
  addFocusKeys(legend, page.components, page.marks, onFocus);
}
