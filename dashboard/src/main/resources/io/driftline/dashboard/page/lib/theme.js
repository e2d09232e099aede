// Light or dark: the system's choice until the viewer makes their own.
const STORED = 'driftline-theme';
const root = document.documentElement;

export const colour = (name) => getComputedStyle(root).getPropertyValue(`--${name}`).trim();

export function setUpTheme(button) {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const apply = () => {
    const dark = (localStorage.getItem(STORED) ?? (system.matches ? 'dark' : 'light')) === 'dark';
    root.dataset.theme = dark ? 'dark' : 'light';
    button.textContent = dark ? 'Light' : 'Dark';
    button.setAttribute('aria-label', `${button.textContent} theme`);
    dispatchEvent(new Event('themechange'));
  };
  button.addEventListener('click', () => {
    localStorage.setItem(STORED, root.dataset.theme === 'dark' ? 'light' : 'dark');
    apply();
  });
  system.addEventListener('change', apply);
  apply();
}
