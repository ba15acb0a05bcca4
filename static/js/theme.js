// Runs before the first paint, so that the page never flashes in the wrong theme.
try {
  if (localStorage.theme) document.documentElement.dataset.theme = localStorage.theme;
} catch {
  // Storage is switched off: follow the system's theme.
}
