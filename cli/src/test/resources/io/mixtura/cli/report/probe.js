// What the browser tests ask of an open page.

window.probe = {
  charts: () => [...document.querySelectorAll('.chart')].map(box => echarts.getInstanceByDom(box)),

  scatter: () => echarts.getInstanceByDom(document.querySelector('#scatter .chart')).getOption(),

  axisNames: () => [probe.scatter().xAxis[0].name, probe.scatter().yAxis[0].name],

  series: id => probe.scatter().series.find(series => series.id === id).data,

  /** The sections whose charts have coloured pixels; axes and labels alone are grey. */
  drawnCharts: () => probe.charts().filter(chart => {
    const canvas = chart.getDom().querySelector('canvas');
    const {data} = canvas.getContext('2d').getImageData(0, 0, canvas.width * 0.8, canvas.height);
    for (let i = 0; i < data.length; i += 4) {
      if (data[i + 3] > 128 && Math.max(Math.abs(data[i] - data[i + 1]), Math.abs(data[i] - data[i + 2])) > 60) return true;
    }
    return false;
  }).map(chart => chart.getDom().closest('section').id),

  /** Every text as it is painted on a canvas. */
  chartTexts: () => probe.charts().flatMap(
    chart => chart.getZr().storage.getDisplayList(true).map(shape => shape.style?.text).filter(Boolean)),

  /** The texts of a section's chart that cross one another or its edge. */
  collisions(section) {
    const chart = echarts.getInstanceByDom(document.querySelector(`#${section} .chart`));
    const boxes = chart.getZr().storage.getDisplayList(true).filter(shape => shape.type === 'tspan').map(shape => {
      const box = shape.getBoundingRect().clone();
      box.applyTransform(shape.transform);
      return {box, text: shape.style.text};
    });
    return boxes.filter(({box}, i) => box.x < 0 || box.x + box.width > chart.getWidth()
      || boxes.some((other, j) => j !== i && other.box.intersect(box))).map(({text}) => text);
  },

  /** Shows a tooltip in each chart. */
  tooltips: () => probe.charts().map(chart => {
    const seriesIndex = Math.max(0, chart.getOption().series.findIndex(series => !series.silent));
    chart.dispatchAction({type: 'showTip', seriesIndex, dataIndex: 0});
    return chart.getDom().querySelector('.tip').textContent;
  }),

  save: (section, format) => [...document.querySelectorAll(`#${section} .save button`)]
    .find(button => button.textContent === format).click(),

  choose(id, index) {
    const select = document.getElementById(id);
    select.selectedIndex = index;
    select.dispatchEvent(new Event('change'));
  },

  wheel(ctrlKey) {
    const canvas = document.querySelector('#scatter canvas');
    const {left, top} = canvas.getBoundingClientRect();
    const turn = {ctrlKey, deltaY: -120, wheelDeltaY: 120, clientX: left + 400, clientY: top + 200};
    const scrolls = canvas.dispatchEvent(new WheelEvent('wheel', {...turn, bubbles: true, cancelable: true}));
    return {scrolls, zoomed: probe.scatter().dataZoom[0].start > 0};
  },

  useControls() {
    for (const select of document.querySelectorAll('select')) probe.choose(select.id, select.length - 1);
    for (const control of document.querySelectorAll('input, .legend button:first-of-type')) {
      control.click();
      control.click();
    }
  },
};
