// Curves along a given column: a regression's expected response, and the mixing weights.

// In units of the distance between two levels, or between two values of a coarse column.
const LEVEL_REACH = 0.36;
const LEVEL_JITTER = 0.25;
const COARSE_JITTER = 0.15;
// A column is coarse if it has at most this many values, each in several rows.
const MOST_COARSE_VALUES = 25;
const ROWS_PER_COARSE_VALUE = 3;
const YES_OR_NO_JITTER = 0.035;

function drawRegression(page, {chart, coefficients}, index) {
  const id = index === 0 ? 'regression' : 'regression-' + index;
  const section = addSection(id, 'Regressions');
  if (chart) addRegressionChart(section, page, chart);
  addNotedTable(section, page, coefficients);
}

function addRegressionChart(section, page, chart) {
  const {points, predictors} = chart;
  const controls = add(section, 'div.controls');
  const select = addSweepSelect(controls, section.id + '-x', 'Predictor', predictors, chart.first, render);
  const adjust = addCheckbox(controls, 'Adjust the rows for the other predictors', false, render);
  const {draw, legend} = addZoomingChart(section, 'The rows and the curve of each component', 520);
  let focus = null;
  addComponentKeys(legend, page, index => { focus = index; render(); });
  const note = add(section, 'p.note');
  render();

  function render() {
    const {sweep, holds, values, adjusted} = predictors[select.selectedIndex];
    adjust.parentNode.hidden = !adjusted;
    const moved = adjust.checked && adjusted;
    const x = {...sweepScale(sweep), values, jitter: sweep.levels.length > 0 ? LEVEL_JITTER : coarseJitter(values)};
    const heights = moved || chart.observed;
    const jitter = chart.yesOrNo ? YES_OR_NO_JITTER : chart.share ? 0 : coarseJitter(heights);
    const [bottom, top] = padded(chart.share ? [0, 1] : responseRange(heights, sweep.curves), jitter);
    const y = {name: chart.name, values: heights, jitter, step: (top - bottom) / 1000};
    const rows = [...points.keys()].filter(i => heights[i] != null);
    const margin = marginFor(bottom, top);
    draw({
      grid: plotArea(margin),
      xAxis: sweepAxis(sweep, x.jitter),
      yAxis: valueAxis(y.name + (moved ? ', adjusted' : ''), {min: bottom, max: top, margin}),
      dataZoom: ZOOM,
      tooltip: tooltip(event => describePoint(page, points, [x, y], event.data.row)),
      series: [
        pointSeries(page, points, [x, y], rows, focus),
        ...sweepSeries(sweep, k => colourOverPoints(page.marks[k], points), focus),
      ],
    }, sweep.name);
    note.textContent = [
      'Lines show the response that each component expects.',
      ...sweep.others,
      holds && (moved
        ? 'Each row is moved to those values along its most probable component, and keeps its residual.'
        : 'The rows have their own values there, so they need not follow the lines.'),
      ...pointNotes(points, [x, y]),
      ...chart.notes,
      rows.length < points.length && `Not drawn, having no such value: ${plural(points.length - rows.length, 'row')}.`,
      'Zoom with Ctrl and the wheel.',
    ].filter(Boolean).join(' ');
  }
}

/** A curve may leave the plot, as one that runs far beyond the rows would flatten them. */
function responseRange(values, curves) {
  const [low, high] = range(values);
  const [lowest, highest] = range([...values, ...curves.flat()]);
  const room = high > low ? 0.25 * (high - low) : Infinity;
  return [Math.max(lowest, low - room), Math.min(highest, high + room)];
}

function drawWeights(page) {
  const {covariates} = page.weights;
  const section = addSection('weights', 'Weights and covariates');
  const select = addSweepSelect(add(section, 'div.controls'), 'weights-x', 'Covariate', covariates, 0, render);
  const {draw, legend} = addChart(section, 'The mixing weight of each component against a covariate', 380);
  let focus = null;
  addComponentKeys(legend, page, index => { focus = index; render(); });
  const note = add(section, 'p.note');
  addNotedTable(section, page, page.odds);
  render();

  function render() {
    const {sweep, groups} = covariates[select.selectedIndex];
    const heaviest = range(groups.map(group => group.weight))[1];
    const data = groups.flatMap(group => page.marks.flatMap((mark, k) => (focus != null && focus !== k ? [] : {
      value: [group.at, group.shares[k]],
      symbol: symbolOf(mark),
      symbolSize: Math.max(4, 12 * Math.sqrt(group.weight / heaviest)),
      itemStyle: {color: mark.colour},
    })));
    draw({
      xAxis: sweepAxis(sweep, 0),
      ...fittedY('Mixing weight', [0, 1], {min: 0, max: 1, axisLabel: {color: SOFT}}),
      tooltip: tooltip(([{axisValue}]) => describeWeights(page, sweep, axisValue), 'axis'),
      series: [
        ...sweepSeries(sweep, k => page.marks[k].colour, focus),
        {id: 'groups', type: 'scatter', data, z: 4, silent: true, tooltip: {show: false}},
      ],
    }, sweep.name);
    note.textContent = [
      'Lines show the weight of each component before a row\'s other cells are seen.',
      ...sweep.others,
      groups.length > 0
        && 'Marks show the mean responsibility among rows of equal or neighbouring values, and are larger for more rows.',
      page.weights.note,
    ].filter(Boolean).join(' ');
  }
}

function describeWeights(page, sweep, x) {
  const distances = sweep.at.map(value => Math.abs(value - x));
  const nearest = distances.indexOf(range(distances)[0]);
  return [
    element('strong', describeValue(sweepScale(sweep), sweep.at[nearest])),
    ...sweep.curves.map((curve, k) => describeShare(page, k, curve[nearest])),
  ];
}

function addSweepSelect(controls, id, label, choices, first, onChange) {
  controls.hidden = choices.length === 1;
  return addSelect(controls, id, label, choices.map(choice => choice.sweep.name), first, onChange);
}

function sweepScale({name, levels, at}) {
  return {name, levels, step: (at.at(-1) - at[0]) / 1000};
}

/** Levels lie at whole numbers of an axis of values, since points on one of categories cannot be jittered. */
function sweepAxis({name, levels, at}, jitter) {
  const [min, max] = levels.length > 0 ? [-0.5, levels.length - 0.5] : padded(range(at), jitter);
  const axis = valueAxis(name, {min, max, splitLine: {show: false}});
  if (levels.length > 0) {
    Object.assign(axis.axisLabel, {
      customValues: at, showMinLabel: true, showMaxLabel: true, formatter: level => shorten(levels[level] ?? '', 24),
    });
  }
  return axis;
}

/** Nothing lies between two levels, so each gets a stroke of its own. */
function sweepSeries({levels, at, curves}, colourOf, focus) {
  const strokes = levels.length > 0 || at.length === 1;
  return curves.flatMap((curve, k) => {
    if (focus != null && focus !== k) return [];
    const data = at.flatMap((x, i) => (
      strokes ? [[x - LEVEL_REACH, curve[i]], [x + LEVEL_REACH, curve[i]], [null, null]] : [[x, curve[i]]]));
    return lineSeries('curve ' + k, data, {color: colourOf(k), width: 2.5}, {z: 3});
  });
}

/** Returns a jitter for values that would hide one another, and otherwise 0. */
function coarseJitter(values) {
  const distinct = [...new Set(values)].filter(value => value != null).sort((a, b) => a - b);
  const most = Math.min(MOST_COARSE_VALUES, values.length / ROWS_PER_COARSE_VALUE);
  if (distinct.length < 2 || distinct.length > most) return 0;
  return COARSE_JITTER * range(distinct.slice(1).map((value, i) => value - distinct[i]))[0];
}

function padded([low, high], jitter) {
  const margin = jitter + (0.03 * (high - low) || 0.03 * Math.abs(low) || 1);
  return [low - margin, high + margin];
}
