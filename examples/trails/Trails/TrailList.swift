import SwiftUI

struct Trail: Identifiable {
    let name: String
    /// Metres above the sea, at each kilometre.
    let heights: [Double]

    var id: String { name }
}

struct TrailList: View {
    private let trails = [
        Trail(name: "Quarry Loop", heights: [120, 180, 260, 210, 120]),
        Trail(name: "Three Tarns", heights: [340, 420, 610, 580, 720, 490]),
    ]

    var body: some View {
        NavigationStack {
            List(trails) { trail in
                NavigationLink(trail.name) {
                    TrailView(trail: trail)
                }
            }
            .navigationTitle("Trails")
        }
    }
}
