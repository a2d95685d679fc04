import SwiftUI

struct ElevationView: View {
    let trail: Trail

    var body: some View {
        VStack {
            HStack(alignment: .bottom) {
                ForEach(trail.heights.indices, id: \.self) { kilometre in
                    Rectangle()
                        .frame(height: trail.heights[kilometre] / 4)
                }
            }
            Button("Show Wide") {
                AppDelegate.orientationLock = .landscape
            }
        }
        .navigationTitle("Elevation")
        .onDisappear { lockOrientation(.portrait) }
    }
}
