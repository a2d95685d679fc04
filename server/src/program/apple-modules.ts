const MODULES = new Set(
  `ARKit AVFAudio AVFoundation AVKit AVRouting Accelerate Accessibility AccessorySetupKit Accounts ActivityKit AdServices
  AdSupport AlarmKit AppClip AppIntents AppKit AppTrackingTransparency AudioToolbox AudioUnit AuthenticationServices
  BackgroundAssets BackgroundTasks CFNetwork CallKit CarPlay Charts ClassKit ClockKit CloudKit Cocoa Combine CommonCrypto
  Compression Contacts ContactsUI CoreAudio CoreAudioKit CoreBluetooth CoreData CoreFoundation CoreGraphics CoreHaptics
  CoreImage CoreLocation CoreLocationUI CoreMIDI CoreML CoreMedia CoreMotion CoreNFC CoreServices CoreSpotlight
  CoreTelephony CoreText CoreTransferable CoreVideo CreateML CryptoKit Darwin DeveloperToolsSupport DeviceActivity
  DeviceCheck Dispatch EventKit EventKitUI ExternalAccessory FamilyControls FileProvider Foundation FoundationModels
  FoundationNetworking GLKit GameController GameKit GameplayKit Glibc GroupActivities HealthKit HealthKitUI HomeKit IOKit
  ImageIO ImagePlayground Intents IntentsUI JavaScriptCore LinkPresentation LocalAuthentication ManagedSettings MapKit
  MediaAccessibility MediaPlayer MessageUI Messages Metal MetalKit MetalPerformanceShaders MetricKit MobileCoreServices
  ModelIO MultipeerConnectivity MusicKit NaturalLanguage NearbyInteraction Network NetworkExtension OSLog ObjectiveC
  Observation PDFKit PassKit PencilKit Photos PhotosUI PlaygroundSupport PushKit QuartzCore QuickLook
  QuickLookThumbnailing RealityKit RegexBuilder ReplayKit RoomPlan SQLite3 SafariServices SceneKit Security ShazamKit
  Social SoundAnalysis Spatial Speech SpriteKit StoreKit Swift SwiftData SwiftUI SwiftUICore Symbols Synchronization System
  SystemConfiguration TVUIKit TabularData Testing TipKit Translation UIKit UniformTypeIdentifiers UserNotifications
  UserNotificationsUI VideoToolbox Vision VisionKit WatchConnectivity WatchKit WeatherKit WebKit WidgetKit XCTest
  _Concurrency os simd zlib`.split(/\s+/),
);

/** None of these defines a screen modifier. One that is missing here only turns a warning into a hint. */
export function isAppleModule(name: string): boolean {
  return MODULES.has(name);
}
