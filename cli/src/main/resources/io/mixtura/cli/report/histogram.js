// One column's histogram, with the components' curves over it.

function drawHistograms(page) {
  const {histograms} = page;
  const section = addSection('histogram', 'Distribution of a column');
  const controls = add(section, 'div.controls');
  controls.hidden = histograms.length === 1;
  const names = histograms.map(histogram => histogram.name);
  const select = addSelect(controls, 'histogram-column', 'Column', names, 0, render);
  const {draw, legend} = addChart(section, 'Histogram with the curves of the components', page.scatter ? 320 : 440);
  let focus = null;
  addComponentKeys(legend, page, index => { focus = index; render(); });
  const sumKey = addKey(legend, lineIcon(INK, 1.3), 'mixture');
  const note = add(section, 'p.note');
  render();

  function render() {
    const histogram = histograms[select.selectedIndex];
    const {name, counts, logarithmic, from, width, heights, outside, at, curves, stacks} = histogram;
    const colourOf = k => (focus == null || focus === k ? page.marks[k].colour : BAR_COLOUR);
    const sum = at.map((_, i) => curves.reduce((total, curve) => total + curve[i], 0));
    const tallest = range(heights)[1];
    // A collapsed component's spike would flatten everything else.
    const max = tallest > 0 && range(sum)[1] > 3 * tallest ? 3 * tallest : undefined;
    // Tails that lie on the axis would paint over one another.
    const visible = values => values.map((value, i) =>
      [at[i], [i - 1, i, i + 1].some(near => values[near] > tallest / 2000) ? value : null]);
    const curve = (id, values, color, lineWidth) => lineSeries(id, visible(values), {color, width: lineWidth}, {
      z: 3, showSymbol: counts && at.length <= 40, symbol: 'circle', symbolSize: 2 * lineWidth + 1, itemStyle: {color},
    });
    draw({
      xAxis: columnAxis(histogram, {
        min: from, max: from + width * heights.length, minInterval: counts ? 1 : 0, splitLine: {show: false},
      }),
      ...fittedY(counts ? 'Probability' : logarithmic ? 'Density of the logarithm' : 'Density', [0, tallest], {scale: false, max}),
      tooltip: tooltip(event => describeBin(histogram, event.dataIndex)),
      series: [
        ...(stacks.length > 0 ? stackedBars(histogram, colourOf) : [bars('bars', histogram, [], heights, BAR_COLOUR)]),
        ...(curves.length > 1 ? [curve('mixture', sum, INK, 1.3)] : []),
        ...curves.map((values, k) => curve('curve ' + k, values, colourOf(k), 2.5)),
      ],
    }, name);
    sumKey.hidden = curves.length < 2;
    note.textContent = [
      curves.length > 0
        ? `Bars show the rows, and curves each component's weight times its ${counts ? 'probability' : 'density'}.`
        : 'Bars are split by responsibility, as the model gives no density of this column alone.',
      outside > 0 && `Beyond the edges: ${formatNumber(100 * outside)}% of the weight.`,
      max && 'The tallest curve is cut off.',
    ].filter(Boolean).join(' ');
  }
}

/** On a grid, a bin is named by the first and the last value that it can hold. */
function describeBin({name, logarithmic, from, width, step, heights}, bin) {
  const inset = step / 2;
  const [low, high] = [from + bin * width + inset, from + (bin + 1) * width - inset]
    .map(edge => (logarithmic ? formatNumber(10 ** edge) : formatNumber(Math.abs(edge) < width / 1e6 ? 0 : edge, width / 1000)));
  return [`${name}: ${low === high ? low : low + ' to ' + high}`, formatPercent(heights[bin] * width) + ' of the weight'];
}

function stackedBars(histogram, colourOf) {
  let tops = histogram.heights.map(() => 0);
  return histogram.stacks.map((stack, k) => {
    const bottoms = tops;
    tops = tops.map((top, bin) => top + stack[bin]);
    return bars('bars ' + k, histogram, bottoms, tops, colourOf(k));
  });
}

/** ECharts' own bars are centred on categories; these span their bins exactly. */
function bars(id, {from, width}, bottoms, tops, fill) {
  return {
    id, type: 'custom', clip: true, encode: {x: 0, y: [1, 2]},
    data: tops.map((top, bin) => [from + bin * width, bottoms[bin] ?? 0, top]),
    renderItem(_, api) {
      const [left, bottom] = api.coord([api.value(0), api.value(1)]);
      const [right, top] = api.coord([api.value(0) + width, api.value(2)]);
      const gap = Math.min(1, (right - left) / 5);
      return {type: 'rect', shape: {x: left + gap / 2, y: top, width: right - left - gap, height: bottom - top}, style: {fill}};
    },
  };
}
