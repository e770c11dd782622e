// The buttons that save a figure as SVG or PNG.

const PRINT_SCALE = 300 / 96;
// The PNG chunk that states 300 dots per inch, with its checksum, and its place after the header.
const PRINT_RESOLUTION = [0, 0, 0, 9, 112, 72, 89, 115, 0, 0, 46, 35, 0, 0, 46, 35, 1, 120, 165, 63, 118];
const PNG_HEADER_BYTES = 33;
const MOST_CANVAS_PIXELS = 2 ** 24; // Safari refuses a larger canvas.
const LONGEST_NAME_PART = 30;

/** `current` returns the drawing to save, and the words for the file's name. */
function addSaveButtons(parent, current) {
  const buttons = add(parent, 'div.save', 'Save as');
  const formats = {svg: file => new Blob([file.text], {type: 'image/svg+xml'}), png: pngOf};
  for (const [extension, encode] of Object.entries(formats)) {
    add(buttons, 'button', extension.toUpperCase()).addEventListener('click', async () => {
      const {drawing, words} = current();
      download(await encode(svgFile(drawing)), `${fileName(words)}.${extension}`);
    });
  }
}

function fileName(words) {
  const table = document.querySelector('h1').textContent.replace(/(\.\w+)?\.gz$|\.\w+$/, '');
  return [table, ...words]
    .map(word => shorten(word, LONGEST_NAME_PART).toLowerCase())
    .flatMap(word => word.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [])
    .join('-');
}

async function pngOf({width, height, text}) {
  const image = new Image();
  // The page's policy admits images from data: addresses alone.
  image.src = 'data:image/svg+xml,' + encodeURIComponent(text);
  await image.decode();
  const scale = Math.min(PRINT_SCALE, Math.sqrt(MOST_CANVAS_PIXELS / (width * height)));
  const canvas = Object.assign(element('canvas'), {width: Math.floor(scale * width), height: Math.floor(scale * height)});
  canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise(resolve => canvas.toBlob(resolve));
  const parts = [png.slice(0, PNG_HEADER_BYTES), Uint8Array.from(PRINT_RESOLUTION), png.slice(PNG_HEADER_BYTES)];
  return new Blob(parts, {type: png.type});
}

function download(blob, name) {
  const href = URL.createObjectURL(blob);
  Object.assign(element('a'), {href, download: name}).click();
  // A browser may ask where to save before it reads the file.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
