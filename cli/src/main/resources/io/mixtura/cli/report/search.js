// How the model was found: the selection, the winning run and the restarts.

const OUTCOME_MARKS = {
  finished: {colour: OKABE_ITO[0], shape: SHAPES[0]},
  dropped: {colour: GREY, shape: SHAPES[3]},
  degenerate: {colour: OKABE_ITO[1], shape: SHAPES[1]},
  failed: {colour: INK, shape: CROSS},
};

function drawCriteria(page) {
  const {name, lowerIsBetter, structures, limit, ranking} = page.criteria;
  const section = addSection('selection', 'Model selection');
  const scores = structures.flatMap(structure => structure.scores);
  const best = scores.find(score => score.winner)?.value;
  const controls = add(section, 'div.controls');
  controls.hidden = limit == null;
  const whole = addCheckbox(controls, 'Whole range', limit == null, render);
  const {draw, legend} = addChart(section, name + ' against the number of components', 440);
  const marks = makeMarks(structures.length);
  let focus = null;
  addFocusKeys(legend, structures.map(structure => structure.name), marks, index => { focus = index; render(); });
  const beyondKey = addKey(legend, markIcon({shape: ARROW, colour: GREY}), 'off the chart');
  const note = add(section, 'p.note');
  addTable(add(section, 'details', element('summary', 'All ' + plural(ranking.rows.length, 'candidate'))), page, ranking);
  render();

  function render() {
    const [fewest, most] = range(scores.map(score => score.k));
    const isBeyond = ({value}) => !whole.checked && value != null && (lowerIsBetter ? value > limit : value < limit);
    const colourOf = s => (focus == null || focus === s ? marks[s].colour : FADED);
    const lines = structures.map((structure, s) => {
      const z = focus === s || (focus == null && s === 0) ? 3 : 2;
      return lineSeries('structure ' + s, structure.scores.map(({k, value}) => ({s, score: value, value: [k, value]})),
        {color: colourOf(s), width: z === 3 ? 2.5 : 1.3},
        {z, silent: false, showSymbol: true, symbol: symbolOf(marks[s]), symbolSize: 8, itemStyle: {color: colourOf(s)}});
    });
    const beyond = structures.flatMap((structure, s) => structure.scores.filter(isBeyond).map(({k, value}) => (
      {s, score: value, value: [k, limit], itemStyle: {color: colourOf(s), opacity: 1}})));
    const [low, high] = range(whole.checked ? scores.map(score => score.value) : [limit, best - 0.06 * (limit - best)]);
    draw({
      xAxis: valueAxis('Number of components', {
        min: fewest - 0.4, max: most + 0.4, minInterval: 1, splitNumber: 10, splitLine: {show: false},
      }),
      ...fittedY(name, [low, high], whole.checked ? {boundaryGap: ['3%', '1%']} : {min: low, max: high}),
      tooltip: tooltip(({data: {s, score, value: [k]}}) => [
        element('strong', `${structures[s].name}, k = ${Math.round(k)}`), `${name}: ${formatNumber(score, 1e-3)}`]),
      series: [...lines, arrowSeries(beyond, lowerIsBetter), {
        id: 'winner', type: 'scatter', z: 4, silent: true, symbolSize: 22,
        data: scores.filter(score => score.winner).map(score => [score.k, score.value]),
        itemStyle: {color: 'transparent', borderColor: INK, borderWidth: 2, opacity: 1},
      }],
    }, name);
    beyondKey.hidden = beyond.length === 0;
    const absent = structures.filter(({scores: own}) => own.some(isBeyond) && own.every(s => s.value == null || isBeyond(s)));
    note.textContent = [
      `${lowerIsBetter ? 'Lower' : 'Higher'} is better, and the winner is circled.`,
      structures.length > 1 && 'The legend lists the best first.',
      beyond.length > 0 && `Arrows at the edge stand for ${plural(beyond.length, 'candidate')} off the chart`
        + (absent.length > 0 ? `, among them all of ${absent.map(structure => structure.name).join(', ')}.` : '.'),
      scores.some(score => score.value == null) && 'A gap is a candidate that could not win; the table says why.',
    ].filter(Boolean).join(' ');
  }
}

/** Sets the arrows of one k side by side, so that none hides another. */
function arrowSeries(arrows, upwards) {
  const data = arrows.map(arrow => {
    const row = arrows.filter(other => other.value[0] === arrow.value[0]);
    const offset = (row.indexOf(arrow) - (row.length - 1) / 2) * Math.min(0.08, 0.7 / row.length);
    return {...arrow, value: [arrow.value[0] + offset, arrow.value[1]]};
  });
  return {
    id: 'beyond', type: 'scatter', data, z: 4, clip: false,
    symbol: symbolOf({shape: ARROW}), symbolSize: [7, 11], symbolRotate: upwards ? 0 : 180, symbolOffset: [0, upwards ? -5 : 5],
  };
}

function drawClimbs(page) {
  const section = addSection('convergence', 'Convergence');
  page.climbs.forEach(climb => addClimb(section, climb));
}

function addClimb(section, {name, values, elbo, note}) {
  const lines = [{name, values, mark: {colour: OKABE_ITO[0], shape: SHAPES[0]}, type: 'solid'}];
  if (elbo.length > 0) {
    lines.push({name: 'ELBO', values: elbo, mark: {colour: OKABE_ITO[1], shape: SHAPES[1]}, type: [5, 4]});
  }
  const last = values[values.length - 1];
  const gapOf = value => (value == null || Math.abs(last - value) <= 1e-13 * Math.abs(last) ? null : Math.abs(last - value));
  const controls = add(section, 'div.controls');
  controls.hidden = values.filter(gapOf).length < 2;
  const gaps = addCheckbox(controls, 'Distance from the final value, on a log scale', false, render);
  const {draw, legend} = addChart(section, name + ' by iteration', 300);
  lines.forEach(line => addKey(legend, markIcon(line.mark), line.name));
  add(section, 'p.note', note);
  render();

  function render() {
    const shown = lines.map(line => (gaps.checked ? line.values.map(gapOf) : line.values));
    draw({
      xAxis: valueAxis('Iteration', {minInterval: 1, scale: false, splitLine: {show: false}}),
      ...(gaps.checked
        ? {grid: plotArea(90), yAxis: valueAxis('Distance', {type: 'log', margin: 90})}
        : fittedY(name, shown.flat())),
      tooltip: tooltip(([{value: [t]}]) => [
        element('strong', 'Iteration ' + t),
        ...lines.filter(line => line.values[t] != null)
          .map(line => [markIcon(line.mark), `${line.name}: ${formatNumber(line.values[t], 1e-9 * Math.abs(last))}`]),
      ], 'axis'),
      series: lines.map(({name: id, mark, type}, l) => lineSeries(
        id, shown[l].map((value, t) => [t, value]), {color: mark.colour, width: 2, type},
        {showSymbol: values.length <= 60, symbol: symbolOf(mark), symbolSize: 7, itemStyle: {color: mark.colour}})),
    }, name);
  }
}

function drawRestarts(page) {
  const {name, ends, counts} = page.restarts;
  const section = addSection('restarts', 'How the restarts ended');
  if (ends.length > 1) {
    const outcomes = Object.keys(OUTCOME_MARKS).filter(outcome => ends.some(end => end.outcome === outcome));
    const [low, high] = range(ends.map(end => end.value));
    // Runs that differ only by their tolerance reached one optimum, and should look alike.
    const least = 1e-3 * Math.abs(high);
    const limits = high - low < least ? {min: low - least, max: high + least} : {};
    const {draw, legend} = addChart(section, 'Where each attempt ended, best first', 280);
    draw({
      xAxis: valueAxis('Attempts, best first', {
        min: 0, max: 1.03 * ends[ends.length - 1].rank, minInterval: 1, splitLine: {show: false},
      }),
      ...fittedY(name, [limits.min ?? low, limits.max ?? high], limits),
      tooltip: tooltip(({data: {end}}) => [
        element('strong', `${end.start}, ${end.outcome}`),
        `${name}: ${formatNumber(end.value, 1e-7 * Math.abs(end.value))}`,
      ]),
      series: outcomes.map(outcome => ({
        id: outcome, type: 'scatter', z: outcome === 'dropped' ? 2 : 3,
        symbol: symbolOf(OUTCOME_MARKS[outcome]), symbolSize: 7, itemStyle: {color: OUTCOME_MARKS[outcome].colour},
        data: ends.filter(end => end.outcome === outcome).map(end => ({end, value: [end.rank, end.value]})),
      })),
    });
    outcomes.forEach(outcome => addKey(legend, markIcon(OUTCOME_MARKS[outcome]), outcome));
  }
  add(section, 'p.note', counts.note);
  addTable(add(section, 'details', element('summary', 'Outcomes by start or move')), page, counts);
}
