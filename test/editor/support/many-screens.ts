const AREAS = 9;
const PAGES = [
  'Overview',
  'History',
  'Gallery',
  'Weather',
  'Huts',
  'Permits',
  'Transport',
  'Reviews',
  'Notes',
  'Offline',
];

/** Swift for `Atlas`, a screen that leads to 99 more. Each gallery is a cover that can turn. */
export function manyScreens(): string {
  const view = (name: string, body: string) =>
    `struct ${name}: View {\n    var body: some View {\n        ${body}\n    }\n}\n`;
  const links = (names: string[]) => `List { ${names.map((it) => `NavigationLink("") { ${it}() }`).join('; ')} }`;
  const turning = '.onAppear { lockOrientation(.allButUpsideDown) }.onDisappear { lockOrientation(.portrait) }';
  const areas = Array.from({ length: AREAS }, (_, index) => `Area${index + 1}`);
  return [
    view('Atlas', links(areas)),
    ...areas.flatMap((area) => [
      view(
        area,
        links(PAGES.filter((page) => page !== 'Gallery').map((page) => area + page)) +
          `.fullScreenCover(isPresented: .constant(false)) { ${area}Gallery() }`,
      ),
      ...PAGES.map((page) => view(area + page, `Text("${page}")${page === 'Gallery' ? turning : ''}`)),
    ]),
  ].join('\n');
}
