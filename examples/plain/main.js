import { openInWorker } from './node_modules/ifcscope/dist/index.js';

const [input] = document.getElementsByTagName('input');
const [output] = document.getElementsByTagName('output');

input.addEventListener('change', async () => {
  try {
    const model = await openInWorker(input.files?.[0] ?? new Blob());
    const names = await model.resolve('IfcWall.Name');
    output.textContent = `Walls: ${names.map(({ value }) => value).join(', ')}`;
    await model.close();
  } catch (error) {
    output.textContent = String(error);
  }
});
