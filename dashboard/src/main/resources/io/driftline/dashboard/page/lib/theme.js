// Light or dark: the system's choice until the viewer makes their own.
const STORED = 'driftline-theme';
const root = document.documentElement;

export const colour = (name) => getComputedStyle(root).getPropertyValue(`--${name}`).trim();

/** A browser may forbid storage. The choice then lasts as long as the page. */
function storage() {
  try {
    return localStorage ?? {};
  } catch {
    return {};
  }
}

export function setUpTheme(button) {
  const choices = storage();
  const system = matchMedia('(prefers-color-scheme: dark)');
  const apply = () => {
    const dark = (choices[STORED] ?? (system.matches ? 'dark' : 'light')) === 'dark';
    root.dataset.theme = dark ? 'dark' : 'light';
    button.textContent = dark ? 'Light' : 'Dark';
    button.setAttribute('aria-label', `${button.textContent} theme`);
    dispatchEvent(new Event('themechange'));
  };
  button.addEventListener('click', () => {
    choices[STORED] = root.dataset.theme === 'dark' ? 'light' : 'dark';
    apply();
  });
  system.addEventListener('change', apply);
  apply();
}
