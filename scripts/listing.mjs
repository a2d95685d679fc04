const RELATIVE_LINK = /\]\((?!https?:|#)/;

/**
 * client/listing.md as the extension's page. vsce turns its links and pictures into addresses in the repository.
 * With no repository they would lead nowhere, so the paragraphs that hold them are left out.
 */
export function extensionPage(markdown, { hasRepository }) {
  if (hasRepository) return markdown.replaceAll('](../', '](');
  const paragraphs = markdown.trimEnd().split('\n\n');
  return `${paragraphs.filter((paragraph) => !RELATIVE_LINK.test(paragraph)).join('\n\n')}\n`;
}

export function withoutRelativeLinks(markdown) {
  return markdown.replace(/\[([^\]]*)\]\((?!https?:|#)[^)]*\)/g, '$1');
}
