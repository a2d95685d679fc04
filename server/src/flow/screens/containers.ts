import type { Argument, Attribute, Call } from '../../swift/syntax';
import { calleeName, nameOf } from '../../swift/walk';

/**
 * What becomes of a preference set in content that is handed to something whose source is not the app's.
 * An `action` runs its closure and shows nothing of it; a `scene` is SwiftUI's own root. What is
 * `offscreen` is drawn into an image, read aloud or shown by the system outside the app.
 */
export type Passage = 'passes' | 'presents' | 'conflicting' | 'action' | 'scene' | 'offscreen';

const NAMES: Readonly<Record<Passage, string>> = {
  passes: `AnyView Group HStack VStack ZStack Grid GridRow ForEach ScrollView ScrollViewReader GeometryReader
    TimelineView NavigationStack NavigationView ModifiedContent TupleView EquatableView Section GroupBox Button Label
    overlay background safeAreaInset modifier concat map flatMap Optional
    GlassEffectContainer safeAreaBar PhaseAnimator KeyframeAnimator phaseAnimator keyframeAnimator AsyncImage Link ShareLink
    Toggle Slider Stepper ProgressView Gauge LabeledContent ContentUnavailableView PhotosPicker
    buttonStyle labelStyle toggleStyle progressViewStyle groupBoxStyle labeledContentStyle
    WithViewStore WithPerceptionTracking IfLetStore ForEachStore SwitchStore CaseLet`,
  // The Composable Architecture's `sheet(store:)` and `fullScreenCover(store:)` share these names.
  presents: 'sheet fullScreenCover popover alert confirmationDialog actionSheet',
  conflicting: `navigationDestination NavigationLink NavigationStackStore NavigationSplitView TabView Tab TabSection tabItem
    toolbar ToolbarItem ToolbarItemGroup navigationBarItems List Form Table LazyVStack LazyHStack LazyVGrid LazyHGrid
    Menu contextMenu swipeActions inspector ViewThatFits DisclosureGroup UIHostingConfiguration OutlineGroup TableColumn
    ControlGroup Picker DatePicker TextField SecureField ToolbarTitleMenu toolbarTitleMenu searchSuggestions searchScopes
    listRowBackground tabViewBottomAccessory containerBackground presentationBackground mask VideoPlayer
    Map Annotation MapAnnotation Chart chartOverlay chartBackground annotation`,
  action: `onAppear onDisappear onChange onReceive onTapGesture onLongPressGesture onSubmit onOpenURL onEnded onChanged
    onPreferenceChange task refreshable Task async asyncAfter sink withAnimation`,
  scene: 'WindowGroup Window DocumentGroup',
  offscreen: `ImageRenderer accessibilityRepresentation accessibilityChildren accessibilityActions commands CommandMenu
    CommandGroup ActivityConfiguration DynamicIsland StaticConfiguration IntentConfiguration AppIntentConfiguration`,
};

const PASSAGES = new Map(
  Object.entries(NAMES).flatMap(([passage, names]) => names.split(/\s+/).map((name) => [name, passage as Passage])),
);

export function passageThrough(call: Call, argument: Argument, presenters: readonly string[]): Passage | undefined {
  const name = calleeName(call) ?? '';
  const passage = presenters.includes(name) ? 'presents' : PASSAGES.get(name);
  if (passage && (argument.label === 'onDismiss' || argument.label === 'action')) return 'action';
  if (name === 'Button' && argument.label === undefined && !call.arguments.some(({ label }) => label === 'action')) {
    return 'action';
  }
  return name === 'NavigationStackStore' && argument.label === undefined ? 'passes' : passage;
}

/** Stinsen's property wrappers, which name the function that builds a coordinator's screen. */
export function passageThroughRoute({ name, arguments: [style] }: Attribute): Passage | undefined {
  if (name === 'Root') return 'passes';
  if (name !== 'Route') return undefined;
  return ['fullScreen', 'modal'].includes(nameOf(style?.value) ?? '') ? 'presents' : 'conflicting';
}
