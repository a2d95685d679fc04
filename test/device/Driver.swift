import Combine
import SwiftUI

/// Plays the user inside the app, and prints what the scene did after each step.
@MainActor
final class Driver: ObservableObject {
    static let shared = Driver()

    /// Whether the screen under test is up. Each app shows it in its own way.
    @Published var isShowing = false
    /// For an app that shows it from UIKit.
    var show: ((Bool) -> Void)?
    private var hasStarted = false

    /// The steps come from the command line, as `name:orientation`.
    func start() {
        guard !hasStarted else { return }
        hasStarted = true
        Task {
            for step in CommandLine.arguments.dropFirst().map({ $0.split(separator: ":") }) where step.count == 2 {
                perform(String(step[0]))
                print("observed \(step[0]):\(await settledOrientation(hopingFor: String(step[1])))")
            }
            exit(0)
        }
    }

    private var scene: UIWindowScene? {
        UIApplication.shared.connectedScenes.compactMap { $0 as? UIWindowScene }.first
    }

    private var orientation: String {
        guard let scene, scene.keyWindow?.rootViewController != nil else { return "no-window" }
        return scene.effectiveGeometry.interfaceOrientation.isLandscape ? "landscape" : "portrait"
    }

    private func perform(_ step: String) {
        if step == "show" || step == "leave" {
            isShowing = step == "show"
            show?(isShowing)
        } else if step == "turn" {
            // UIKit refuses this while a lock holds.
            let other: UIInterfaceOrientationMask = orientation == "portrait" ? .landscape : .portrait
            scene?.requestGeometryUpdate(.iOS(interfaceOrientations: other))
        }
    }

    /// A refused turn sends no event, so an orientation counts once it has lasted for two seconds.
    private func settledOrientation(hopingFor wanted: String) async -> String {
        var ticksHeld = 0
        for _ in 0..<200 where ticksHeld < 20 {
            try? await Task.sleep(nanoseconds: 100_000_000)
            ticksHeld = orientation == wanted ? ticksHeld + 1 : 0
        }
        return orientation
    }
}
