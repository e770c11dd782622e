// A chart and its legend as one SVG file. A drawing has a width, a height and nodes, and a node
// has a tag, attrs, and children or text, as in ECharts' own SVG renderer.

const SAVED_MARGIN = 10;
const KEY_HEIGHT = 22;
const KEY_GAP = 16;
const KEY_SIZE = 13;

function drawingOfChart(option, width, height) {
  const chart = echarts.init(null, null, {renderer: 'svg', ssr: true, width, height});
  chart.setOption(option);
  // ECharts' own string would leave the names unescaped, so take its tree.
  const nodes = chart.getZr().painter.renderToVNode({}).children;
  chart.dispose();
  return {width, height, nodes};
}

/** Returns the drawing with the visible entries of a legend centred below it. */
function withLegend({width, height, nodes}, legend) {
  const lines = [];
  for (const key of [...legend.children].filter(entry => !entry.hidden).map(drawingOfKey)) {
    if (lines.length === 0 || lines.at(-1).width + KEY_GAP + key.width > width) lines.push({width: -KEY_GAP, nodes: []});
    const line = lines.at(-1);
    line.nodes.push(moved(line.width + KEY_GAP, 0, key.nodes));
    line.width += KEY_GAP + key.width;
  }
  const placed = lines.map((line, i) => moved((width - line.width) / 2, height + (i + 0.6) * KEY_HEIGHT, line.nodes));
  return {width, height: height + lines.length * KEY_HEIGHT, nodes: [...nodes, ...placed]};
}

function drawingOfKey(entry) {
  const icon = entry.querySelector('svg');
  const nodes = [];
  let indent = 0;
  if (icon) {
    const attrs = Object.fromEntries([...icon.firstChild.attributes].map(({name, value}) => [name, value]));
    nodes.push(moved(0, -icon.viewBox.baseVal.height / 2, [{tag: 'path', attrs}]));
    indent = icon.viewBox.baseVal.width + 6;
  }
  nodes.push({
    tag: 'text', text: entry.textContent,
    attrs: {'x': indent, 'y': 0.35 * KEY_SIZE, 'fill': INK, 'font-size': KEY_SIZE},
  });
  return {width: indent + textWidth(entry.textContent, KEY_SIZE), nodes};
}

function moved(x, y, children) {
  return {tag: 'g', attrs: {transform: `translate(${x} ${y})`}, children};
}

function svgFile(drawing) {
  const [width, height] = [drawing.width, drawing.height].map(side => Math.ceil(side + 2 * SAVED_MARGIN));
  const text = markup({
    tag: 'svg',
    attrs: {
      'xmlns': 'http://www.w3.org/2000/svg', 'xmlns:xlink': 'http://www.w3.org/1999/xlink',
      width, height, 'viewBox': `0 0 ${width} ${height}`, 'font-family': CHART_FONT,
    },
    children: [{tag: 'rect', attrs: {width, height, fill: '#fff'}}, moved(SAVED_MARGIN, SAVED_MARGIN, drawing.nodes)],
  });
  return {width, height, text};
}

function markup({tag, attrs, children, text}) {
  // Many drawing programs paint the colour "transparent" black.
  const attributes = Object.entries(attrs ?? {})
    .map(([name, value]) => ` ${name}="${value === 'transparent' ? 'none' : escapeXml(value)}"`);
  return `<${tag}${attributes.join('')}>${escapeXml(text ?? '')}${(children ?? []).map(markup).join('\n')}</${tag}>`;
}

/** XML has no way to write most control characters, or half of a surrogate pair. */
function escapeXml(value) {
  return String(value)
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[<>&"]/g, character => `&#${character.charCodeAt(0)};`);
}
