// Colours and shapes. Both palettes are made for colour-blind readers; beyond them shapes differ.

const OKABE_ITO = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
const TOL_MUTED = [
  '#332288', '#cc6677', '#117733', '#88ccee', '#882255', '#ddcc77', '#44aa99', '#aa4499', '#999933',
];
const INK = '#1c2430';
const SOFT = '#566070';
const GREY = '#9aa1ab';
const BAR_COLOUR = '#d9dde3';
const RULE = '#eceef1';

/** Paths in a box of 10 by 10. Their number shares no factor with the larger palette's. */
const SHAPES = [
  'M0 5A5 5 0 1 0 10 5A5 5 0 1 0 0 5Z',
  'M5 0L10 10H0Z',
  'M0 0H10V10H0Z',
  'M5 0L10 5L5 10L0 5Z',
  'M0 0H10L5 10Z',
];
const ARROW = 'M5 0L9 5H6V10H4V5H1Z';
const CROSS = 'M2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5L0 2Z';

/** Returns `count` marks; no two of the first 45 have both colour and shape in common. */
function makeMarks(count) {
  const few = count <= OKABE_ITO.length;
  const palette = few ? OKABE_ITO : TOL_MUTED;
  return Array.from({length: count}, (_, k) => ({
    colour: palette[k % palette.length],
    shape: SHAPES[count <= 3 ? 0 : k % SHAPES.length],
  }));
}

function symbolOf(mark) {
  return 'path://' + mark.shape;
}

/** Mixes [colour, share] pairs. */
function blend(parts) {
  const total = parts.reduce((sum, [, share]) => sum + share, 0);
  const channel = at => parts.reduce(
    (sum, [colour, share]) => sum + parseInt(colour.slice(at, at + 2), 16) * share / total, 0);
  return `rgb(${[1, 3, 5].map(at => Math.round(channel(at))).join()})`;
}

function icon(className, viewBox, attributes) {
  const namespace = 'http://www.w3.org/2000/svg';
  const svg = document.createElementNS(namespace, 'svg');
  svg.setAttribute('class', className);
  svg.setAttribute('viewBox', viewBox);
  const path = svg.appendChild(document.createElementNS(namespace, 'path'));
  Object.entries(attributes).forEach(([name, value]) => path.setAttribute(name, value));
  return svg;
}

function markIcon(mark) {
  return icon('mark', '0 0 10 10', {d: mark.shape, fill: mark.colour});
}

function lineIcon(colour, width, dashed) {
  return icon('mark line', '0 0 24 11', {
    'd': 'M0 5.5H24', 'stroke': colour, 'stroke-width': width, 'stroke-dasharray': dashed ? '5 4' : 'none',
  });
}
