import 'ifcscope/element';

const [input] = document.getElementsByTagName('input');
const [output] = document.getElementsByTagName('output');
const [view] = document.getElementsByTagName('ifc-scope');

input.addEventListener('change', () => view.load(input.files?.[0] ?? new Blob()));
view.addEventListener('ifc-load', () => (output.textContent = 'Click an element.'));
view.addEventListener('ifc-select', async ({ detail }) => {
  const selected = (await view.model?.summaries(detail.ids)) ?? [];
  output.textContent = selected.map(({ type, name }) => `${type} ${name}`).join(', ');
});
