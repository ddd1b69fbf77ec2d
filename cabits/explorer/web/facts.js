// What Python put into the page: see page.py and facts.py.

export const facts = JSON.parse(document.getElementById("facts").textContent);

export const labelOf = (variable) => facts.machine.labels[variable];
