// Stored images. They are decoded as images, where no script runs, and only their pixels enter the
// page, so there is no address at which an SVG could be opened as a document.
import { bytes } from './api.js';
import { element } from './dom.js';

const LONGEST_SIDE = 1200;

const waiting = new WeakMap();
const observer = new IntersectionObserver((entries) => {
  for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
    observer.unobserve(target);
    waiting.get(target)();
  }
});

/** Returns a function from a name to a picture that loads once it is in sight, or to null. */
export function pictures(source, resources) {
  observer.disconnect();
  const types = new Map(resources.map(({ name, mediaType }) => [name, mediaType]));
  return (name) => {
    if (!types.get(name)?.startsWith('image/')) return null;
    const canvas = element('canvas', '');
    canvas.setAttribute('role', 'img');
    canvas.setAttribute('aria-label', name);
    waiting.set(canvas, () => draw(canvas, { ...source, name }, types.get(name))
      .catch(() => canvas.replaceWith(element('div', 'quiet', 'This image cannot be shown.'))));
    observer.observe(canvas);
    return canvas;
  };
}

async function draw(canvas, fields, type) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([await bytes('resource', fields)], { type }));
  try {
    await image.decode();
    const [width, height] = [image.naturalWidth || 300, image.naturalHeight || 150];
    const scale = Math.min(1, LONGEST_SIDE / Math.max(width, height));
    canvas.width = Math.ceil(width * scale);
    canvas.height = Math.ceil(height * scale);
    canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
    canvas.classList.add('drawn');
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
