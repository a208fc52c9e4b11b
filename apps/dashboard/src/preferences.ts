type Name = "theme" | "signedIn";

export function readPreference(name: Name): string | null {
  try {
    return localStorage.getItem(`webhookflow.${name}`);
  } catch {
    return null;
  }
}

export function writePreference(name: Name, value: string): void {
  try {
    localStorage.setItem(`webhookflow.${name}`, value);
  } catch {
    // Storage is blocked or full, so the choice lasts only as long as the page.
  }
}
