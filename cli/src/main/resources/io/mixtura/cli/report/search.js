// How the model was found: the selection, the winning run and the restarts.

const OUTCOME_MARKS = {
  finished: {colour: OKABE_ITO[0], shape: SHAPES[0]},
  dropped: {colour: GREY, shape: SHAPES[3]},
  degenerate: {colour: OKABE_ITO[1], shape: SHAPES[1]},
  failed: {colour: INK, shape: CROSS},
};

function drawCriteria(page) {
  const {name, lowerIsBetter, structures, ranking} = page.criteria;
  const section = addSection('criteria', 'Model selection');
  const scores = structures.flatMap(structure => structure.scores);
  const values = scores.map(score => score.value).filter(value => value != null)
    .sort((a, b) => (lowerIsBetter ? a - b : b - a));
  const controls = add(section, 'div.controls');
  controls.hidden = values.length < 12;
  const leaders = addCheckbox(controls, 'Best third only', false, render);
  const draw = addChart(section, name + ' against the number of components', 440);
  const marks = makeMarks(structures.length);
  let focus = null;
  addLegend(section, structures.map(structure => structure.name), marks, index => { focus = index; render(); });
  add(section, 'p.note', `${lowerIsBetter ? 'Lower' : 'Higher'} is better, and the winner is circled. `
    + 'The legend lists the best first. A gap is a candidate that could not win; the table says why.');
  addTable(add(section, 'details', element('summary', 'All ' + plural(ranking.rows.length, 'candidate'))), page, ranking);
  render();

  function render() {
    const [fewest, most] = range(scores.map(score => score.k));
    const cut = leaders.checked ? {[lowerIsBetter ? 'max' : 'min']: values[Math.floor(values.length / 3)]} : {};
    const lines = structures.map((structure, s) => {
      const color = focus == null || focus === s ? marks[s].colour : '#e3e5e9';
      const z = focus === s || (focus == null && s === 0) ? 3 : 2;
      return lineSeries('structure ' + s, structure.scores.map(score => [score.k, score.value]),
        {color, width: z === 3 ? 2.5 : 1.3},
        {z, silent: false, showSymbol: true, symbol: symbolOf(marks[s]), symbolSize: 8, itemStyle: {color}});
    });
    draw({
      xAxis: valueAxis('Components (k)', {min: fewest - 0.3, max: most + 0.3, minInterval: 1, splitNumber: 10}),
      ...fittedY(name, values, {boundaryGap: ['1%', '1%'], ...cut}),
      tooltip: tooltip(({seriesIndex, value: [k, value]}) => [
        element('strong', `${structures[seriesIndex].name}, k = ${k}`), `${name}: ${formatNumber(value, 1e-3)}`]),
      series: [...lines, {
        id: 'winner', type: 'scatter', z: 4, silent: true, symbolSize: 22,
        data: scores.filter(score => score.winner).map(score => [score.k, score.value]),
        itemStyle: {color: 'transparent', borderColor: INK, borderWidth: 2, opacity: 1},
      }],
    });
  }
}

function drawClimbs(page) {
  const section = addSection('climbs', 'Convergence');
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
  const draw = addChart(section, name + ' by iteration', 300);
  add(section, 'div.legend', ...lines.map(line => element('span', markIcon(line.mark), line.name)));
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
    });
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
    addChart(section, 'Where each attempt ended, best first', 280)({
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
    add(section, 'div.legend', ...outcomes.map(outcome => element('span', markIcon(OUTCOME_MARKS[outcome]), outcome)));
  }
  addNotedTable(section, page, counts);
}
