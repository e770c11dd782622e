// What all charts share. No name is given to ECharts as a template or as rich text, and tooltips
// are elements, so nothing in a name has a meaning.

/** Adds a chart and returns the function that draws an ECharts option in it. */
function addChart(parent, description, height) {
  const box = add(parent, 'div.chart');
  box.style.height = height + 'px';
  box.setAttribute('role', 'img');
  box.setAttribute('aria-label', description);
  const chart = echarts.init(box, null, {devicePixelRatio: Math.max(2, devicePixelRatio)});
  addEventListener('resize', () => chart.resize());
  const textStyle = {fontFamily: getComputedStyle(document.body).fontFamily};
  return option => chart.setOption(
    {animation: false, textStyle, grid: plotArea(64), ...option}, true);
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

/** A window with ends of its own has no labels at them, since they are not round. */
function valueAxis(name, {min, max, margin = 54, ...more} = {}) {
  return {
    type: 'value', scale: true, min, max,
    name: shorten(name, 70), nameLocation: 'middle', nameGap: margin - 22,
    nameTextStyle: {color: INK, fontSize: 14},
    axisLine: {show: true, onZero: false, lineStyle: {color: GREY}},
    axisTick: {show: false},
    axisLabel: {
      color: SOFT, hideOverlap: true, showMinLabel: min == null, showMaxLabel: max == null,
      formatter: value => formatNumber(value, Math.abs(value) * 1e-14),
    },
    splitLine: {lineStyle: {color: RULE}},
    ...more,
  };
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

/** Adds a legend whose entries single out one series; `onFocus` gets its index, or null. */
function addLegend(parent, names, marks, onFocus) {
  const legend = add(parent, 'div.legend');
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
  return legend;
}
