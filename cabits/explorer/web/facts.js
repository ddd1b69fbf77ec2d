// What Python put into the page: see page.py and facts.py.

export const facts = JSON.parse(document.getElementById("facts").textContent);

export const labelOf = (variable) => facts.machine.labels[variable];

// A signal's *particles* are the cells in which it has its rarer value.
export const particleValue = (signal) => facts.machine.particleValues[signal];
export const particleName = (signal) => `${labelOf(signal)} = ${particleValue(signal)}`;
