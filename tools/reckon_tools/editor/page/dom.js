// Makes elements. A text that is given to these is only ever text, so a team's own is safe.
export const element = (id) => document.getElementById(id);

export function make(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

export function shape(parent, tag, attributes = {}) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return parent.appendChild(made);
}

// An empty group on the field, in place of any that had this id.
export function layer(id) {
  const group = element(id) ?? shape(element("field"), "g", { id });
  group.replaceChildren();
  return group;
}

export const classes = (flags) => Object.keys(flags).filter((name) => flags[name]).join(" ");
export const rounded = (value, places = 2) => Number(value.toFixed(places));
export const signed = (value) => `${value < -0.005 ? "−" : "+"}${Math.abs(value).toFixed(2)}`;
