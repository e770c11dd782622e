// The rows on two axes, with each component's ellipses and the mixture's contours.

const ELLIPSE_POINTS = 120;
const CONTOUR_COLOUR = '#a4abb5';

function drawScatter(page) {
  const {scatter} = page;
  const section = addSection('scatter', 'Rows and components');
  const controls = add(section, 'div.controls');
  const names = scatter.axes.map(axis => axis.name);
  let pair = scatter.first;
  let focus = null;
  const selects = ['x', 'y'].map((label, side) =>
    addSelect(controls, 'scatter-' + label, label, names, pair[side], () => choose(side)));
  selects.forEach(select => { select.parentNode.hidden = names.length === 2; });
  const ellipses = addCheckbox(controls, 'Ellipses', true, render);
  const contours = addCheckbox(controls, 'Contours', true, render);
  const far = addCheckbox(controls, 'Far rows', false, render);
  const {draw, legend} = addZoomingChart(section, 'Scatter plot of the rows, coloured by responsibility', 580);
  addComponentKeys(legend, page, index => { focus = index; render(); });
  addKey(legend, lineIcon(INK, 2), '1σ');
  addKey(legend, lineIcon(INK, 1.4, true), '2σ');
  const contourKey = addKey(legend, lineIcon(CONTOUR_COLOUR, 1), 'density contours');
  const note = add(section, 'p.note');
  render();

  /** Keeps the two axes distinct and, where there is a choice, of one kind. */
  function choose(side) {
    const chosen = selects[side].selectedIndex;
    const suits = a => a !== chosen && (a < scatter.columnAxes) === (chosen < scatter.columnAxes);
    const others = [pair[1 - side], pair[side], ...names.keys()];
    selects[1 - side].selectedIndex = others.find(suits) ?? others.find(a => a !== chosen);
    pair = selects.map(select => select.selectedIndex);
    render();
  }

  function render() {
    const [x, y] = pair.map(a => scatter.axes[a]);
    const rows = [...scatter.points.keys()].filter(i => x.values[i] != null && y.values[i] != null);
    const outside = rows.filter(i => [x, y].some(a => a.values[i] < a.from || a.values[i] > a.to));
    const levels = contoursOf(scatter, pair);
    far.parentNode.hidden = outside.length === 0;
    contours.parentNode.hidden = contourKey.hidden = levels.length === 0;
    const [[left, right], [bottom, top]] = [x, y].map(axis => scatterWindow(axis, far.checked));
    const margin = y.logarithmic ? marginFor(0, 10 ** Math.max(top, 2 - bottom)) : marginFor(bottom, top);
    draw({
      grid: plotArea(margin),
      xAxis: columnAxis(x, {min: left, max: right, splitLine: {show: false}}),
      yAxis: columnAxis(y, {min: bottom, max: top, margin, splitLine: {show: false}}),
      dataZoom: ZOOM,
      tooltip: tooltip(event => describePoint(page, scatter.points, [x, y], event.data.row)),
      series: [
        ...(contours.checked ? levels.map(contourSeries) : []),
        pointSeries(page, scatter.points, [x, y], rows, focus),
        ...(ellipses.checked ? componentSeries(page, pair, focus) : []),
      ],
    }, x.name, y.name);
    const missing = scatter.points.length - rows.length;
    note.textContent = [
      ...pointNotes(scatter.points, [x, y]),
      levels.length > 0
        ? `Contours of the exact density on these axes${page.noise ? ', without the noise,' : ''} enclose about `
          + levels.map(level => Math.round(100 * level.mass)).join(', ') + '% of it.'
        : 'There are no density contours for this model on these axes.',
      ...scatter.notes,
      missing > 0 && `Not drawn for a missing cell: ${plural(missing, 'row')}.`,
      outside.length > 0 && !far.checked && `Beyond the edges: ${plural(outside.length, 'far row')}.`,
      'Zoom with Ctrl and the wheel.',
    ].filter(Boolean).join(' ');
  }
}

function scatterWindow(axis, withFarRows) {
  if (!withFarRows) return [axis.from, axis.to];
  const [low, high] = range(axis.values);
  const margin = 0.02 * (high - low);
  return [Math.min(axis.from, low - margin), Math.max(axis.to, high + margin)];
}

/** Contours are stored once for each pair, the lower axis first. */
function contoursOf(scatter, [x, y]) {
  const stored = (scatter.contours[`${Math.min(x, y)},${Math.max(x, y)}`] ?? [])
    .filter(level => level.lines.length > 0);
  return x < y ? stored : stored.map(
    level => ({...level, lines: level.lines.map(line => line.map(([a, b]) => [b, a]))}));
}

function contourSeries(level) {
  const data = level.lines.flatMap(line => [...line, [null, null]]);
  return lineSeries('contour ' + level.mass, data, {color: CONTOUR_COLOUR, width: 1}, {z: 1});
}

/** Returns the ellipses and the numbered centres. */
function componentSeries(page, [x, y], focus) {
  const {axes, spreads, points} = page.scatter;
  const centres = [];
  const series = [];
  spreads.forEach((spread, k) => {
    const centre = [axes[x].centres[k], axes[y].centres[k]];
    if (centre.includes(null) || (focus != null && focus !== k)) return;
    const color = colourOverPoints(page.marks[k], points);
    const ring = sigmas => ellipse(centre, spread[x][x], spread[x][y], spread[y][y], sigmas);
    series.push(lineSeries(`ellipse ${k} 1`, ring(1), {color, width: 2}, {z: 3}));
    series.push(lineSeries(`ellipse ${k} 2`, ring(2), {color, width: 1.4, type: [5, 4]}, {z: 3}));
    centres.push({value: centre, component: k, itemStyle: {color: '#fff', borderColor: color, borderWidth: 2}});
  });
  return [...series, {
    id: 'centres', type: 'scatter', data: centres, z: 4, silent: true, symbolSize: spreads.length > 10 ? 20 : 17,
    itemStyle: {opacity: 1},
    label: {show: true, color: INK, fontSize: 11, fontWeight: 'bold', formatter: event => String(page.numbers[event.data.component])},
  }];
}

/** Maps a circle through the Cholesky factor of the 2 x 2 spread, which may be singular. */
function ellipse([centreX, centreY], xx, xy, yy, sigmas) {
  const a = Math.sqrt(Math.max(0, xx));
  const b = a > 0 ? xy / a : 0;
  const c = Math.sqrt(Math.max(0, yy - b * b));
  return Array.from({length: ELLIPSE_POINTS + 1}, (_, i) => {
    const angle = 2 * Math.PI * i / ELLIPSE_POINTS;
    const [u, v] = [sigmas * Math.cos(angle), sigmas * Math.sin(angle)];
    return [centreX + a * u, centreY + b * u + c * v];
  });
}
