// Rows as points. An axis has a name, each row's value, a jitter, and a step or the names of levels.

const FADED = '#e3e5e9';
const ZOOM = [{xAxisIndex: 0}, {yAxisIndex: 0}].map(axis => (
  {type: 'inside', filterMode: 'none', zoomOnMouseWheel: 'ctrl', ...axis}));

function addZoomingChart(section, description, height) {
  const chart = addChart(section, description, height);
  // ECharts would swallow every turn of the wheel, and the page could not be scrolled.
  for (const type of ['wheel', 'mousewheel']) {
    chart.figure.addEventListener(type, event => event.ctrlKey || event.stopPropagation(), {capture: true});
  }
  return chart;
}

function pointSeries(page, points, axes, rows, focus) {
  const size = rows.length > 2000 ? 4.5 : rows.length > 600 ? 5.5 : 7.5;
  const meanWeight = points.reduce((sum, point) => sum + point.weight, 0) / points.length;
  const data = rows.map(row => {
    const {shares, weight} = points[row];
    const colours = shares.map(
      ([k, share]) => [focus == null || k === focus ? page.marks[k].colour : FADED, share]);
    return {
      row,
      value: axes.map((axis, side) => axis.values[row] + axis.jitter * scramble(2 * row + side)),
      symbol: symbolOf(page.marks[shares[0][0]]),
      symbolSize: size * Math.min(4, Math.max(0.5, Math.sqrt(weight / meanWeight))),
      itemStyle: {color: blend(colours)},
    };
  });
  // Above the threshold, ECharts would move the points to a layer of their own, over the lines.
  return {id: 'points', type: 'scatter', data, z: 2, progressiveThreshold: Infinity, itemStyle: {opacity: 0.72}};
}

/** Hashes a whole number into [-1, 1). Even steps would draw stripes where the rows are sorted. */
function scramble(number) {
  const mix = (bits, factor) => Math.imul(bits ^ (bits >>> 16), factor);
  return mix(mix(mix(number + 1, 0x9e3779b1), 0x85ebca6b), 0xc2b2ae35) / 2 ** 31;
}

function describePoint(page, points, axes, row) {
  const {line, name, weight, shares} = points[row];
  return [
    ...(name ? [element('strong', name)] : []),
    element(name ? 'span' : 'strong', `${page.lineName} ${line}${weight === 1 ? '' : ', weight ' + formatNumber(weight)}`),
    ...axes.map(axis => describeValue(axis, axis.values[row])),
    ...shares.map(([k, share]) => describeShare(page, k, share)),
  ];
}

function describeValue({name, levels, step, logarithmic}, value) {
  if (logarithmic) return `${name}: ${formatNumber(10 ** value, 10 ** (value - 2))}`;
  return `${name}: ${levels?.[Math.round(value)] ?? formatNumber(value, step / 10)}`;
}

function describeShare(page, k, share) {
  return [markIcon(page.marks[k]), `${page.components[k]} · ${formatPercent(share)}`];
}

function pointNotes(points, axes) {
  return [
    'A point takes the colours of the components in proportion to their responsibility for it.',
    points.some(point => point.weight !== points[0].weight) && 'Heavier rows are larger.',
    axes.some(axis => axis.jitter > 0) && 'Points are jittered so that equal rows show.',
  ];
}

/** In a dense cloud, a line of the points' own colour would vanish. */
function colourOverPoints(mark, points) {
  const darkening = points.length > 1000 ? 0.45 : 0.15;
  return blend([[mark.colour, 1 - darkening], [INK, darkening]]);
}
