// The components as images.

const SAVED_PICTURES_ACROSS = 5;
const PICTURE_GAP = 12;

function drawPictures(page) {
  const {pictures} = page;
  const section = addSection('pictures', 'Components as images');
  add(section, 'div.pictures', ...pictures.centres.map((pixels, k) => element('figure',
    picture(pictures, pixels, 'Component ' + page.components[k]),
    element('figcaption', markIcon(page.marks[k]), page.components[k]))));
  addSaveButtons(section, () => ({drawing: drawingOfPictures(page), words: [section.id]}));
  add(section, 'p.note',
    `Each pixel is the component's mean, from white at ${formatNumber(pictures.low)} to black at ${formatNumber(pictures.high)}.`);
}

function drawingOfPictures({pictures, components}) {
  const count = pictures.centres.length;
  const across = Math.min(count, SAVED_PICTURES_ACROSS);
  const pitch = SAVED_WIDTH / SAVED_PICTURES_ACROSS;
  const width = pitch - PICTURE_GAP;
  const height = width * pictures.height / pictures.width;
  const down = height + KEY_HEIGHT + PICTURE_GAP;
  const nodes = pictures.centres.map((pixels, k) => moved(k % across * pitch, Math.floor(k / across) * down, [
    {tag: 'image', attrs: {width, height, 'xlink:href': enlarged(picture(pictures, pixels, ''), PRINT_SCALE * width)}},
    {tag: 'rect', attrs: {width, height, fill: 'none', stroke: GREY}},
    {
      tag: 'text', text: shorten(components[k], 18),
      attrs: {'x': width / 2, 'y': height + 17, 'text-anchor': 'middle', 'fill': INK, 'font-size': KEY_SIZE},
    },
  ]));
  return {width: across * pitch - PICTURE_GAP, height: Math.ceil(count / across) * down - PICTURE_GAP, nodes};
}

/** Returns the address of a larger copy, since viewers of SVG blur a small image. */
function enlarged(small, width) {
  const factor = Math.ceil(width / Math.max(small.width, small.height));
  const large = Object.assign(element('canvas'), {width: factor * small.width, height: factor * small.height});
  Object.assign(large.getContext('2d'), {imageSmoothingEnabled: false}).drawImage(small, 0, 0, large.width, large.height);
  return large.toDataURL();
}

/** A missing pixel is sky blue. */
function picture({width, height}, pixels, description) {
  const canvas = Object.assign(element('canvas.picture'), {width, height});
  canvas.setAttribute('role', 'img');
  canvas.setAttribute('aria-label', description);
  const image = new ImageData(width, height);
  pixels.forEach((ink, i) => image.data.set(
    ink < 0 ? [86, 180, 233, 255] : [255 - ink, 255 - ink, 255 - ink, 255], 4 * i));
  canvas.getContext('2d').putImageData(image, 0, 0);
  return canvas;
}
