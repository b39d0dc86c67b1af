#include "support/lattices.hpp"

#include "support/systems.hpp"

#include <fmt/format.h>
#include <glm/glm.hpp>

#include <algorithm>
#include <cmath>

namespace fernlight::test {
namespace {

double reference_exponent(const ReferenceLattice& lattice, const lattice::Genes& genes, int l, int x, int y,
                          bool wraps) {
    const auto [width, height] = lattice.size;
    const std::size_t count = genes.size();
    const int own_row = count == 9 ? 0 : 3 * l;
    double exponent = 0;
    for (int i = 0; i < 3; ++i) {
        const auto term = [&](int dx, int dy) {
            const bool inside = x + dx >= 0 && x + dx < width && y + dy >= 0 && y + dy < height;
            const int full = 9 + 9 * (own_row + i) + 3 * (dy + 1) + dx + 1;
            const int shared = (count == 9 ? 6 : 9) + own_row + i;
            const double amount = lattice.at((x + dx + width) % width, (y + dy + height) % height)[i];
            return inside || wraps ? genes[count == 63 ? full : shared] * amount : 0;
        };
        exponent += genes[3 + own_row + i] * lattice.at(x, y)[i] + term(0, 0) +
                    (((term(0, -1) + term(0, 1)) + (term(-1, 0) + term(1, 0))) +
                     ((term(1, -1) + term(-1, 1)) + (term(-1, -1) + term(1, 1))));
    }
    return exponent;
}

} // namespace

const std::vector<PublishedSet>& published_sets() {
    static const std::vector<PublishedSet> sets{
        {5,
         {.2553, 13.5293, 4.7829, 6.5459, -5.5308, 2.5765, -7.5475, 5.7321, -1.0422},
         {.014740, .045052, .007692}},
        {9, {.14, 9.24, 2.77, 7.72, 6, -6.78, -6.07, 5.85, 1}, {.006185, .027534, .084618}},
        {10, {.15, 3.75, 3.13, 4.05, -5.1, 3.96, 2.68, -6.55, 6.26}, {.039501, .081519, .026925}},
        {11, {.19, 9.06, 1.03, 5.65, -.56, 5.64, .22, -1.75, 5.55}, {.011577, .015750, .053334}},
        {12, {.21, 6.05, 3.14, 5.6, -.73, 9.58, -9.65, 4.56, -.82}, {.009905, .011064, .000585}},
        {13, {3.64, 9.01, 4.05, 2.82, 3.44, -1.43, -.1, -5.32, 9.54}, {3.640000, 3.609895, 3.521814}}};
    return sets;
}

ReferenceLattice ReferenceLattice::after(const lattice::Genes& genes, int steps, bool wraps) const {
    ReferenceLattice now = *this;
    for (int step = 0; step < steps; ++step) {
        ReferenceLattice next = now;
        for (int i = 0; i < std::ssize(cells); ++i) {
            glm::dvec3 logs(0);
            for (int l = 0; l < 2; ++l) {
                logs[l + 1] = logs[l] + std::log(genes[1 + l]) -
                              reference_exponent(now, genes, l, i % size.width, i / size.width, wraps);
            }
            const glm::dvec3 amounts = glm::exp(logs - std::max({logs.x, logs.y, logs.z}));
            next.cells[i] = cells[i] == glm::dvec3(0)
                                ? cells[i]
                                : genes[0] * amounts / (amounts.x + amounts.y + amounts.z);
        }
        now = next;
    }
    return now;
}

int ReferenceLattice::paper_score(double b) const {
    const auto color = [&](int x, int y) { return std::min(static_cast<int>(128 * at(x, y).x / b), 127); };
    if (color(0, 0) == color(1, 1) || color(1, 1) == color(2, 2) || color(0, 0) == color(2, 2)) {
        return 0;
    }
    for (int i = 0; i < 20; ++i) {
        if (color(i, i) != color(39 - i, 39 - i) || color(i, 39 - i) != color(39 - i, i)) {
            return 1;
        }
    }
    return color(17, 17) == color(18, 18) && color(18, 18) == color(19, 19) ? 2 : 3;
}

lattice::Measures ReferenceLattice::measures(const lattice::Experiment& experiment,
                                             const ReferenceLattice& before, double b) const {
    const glm::dvec2 middle(size.width / 2.0 - 0.5, size.height / 2.0 - 0.5);
    std::vector<glm::ivec2> places;
    glm::dvec3 mean(0);
    for (int y = experiment.margin; y < size.height - experiment.margin; ++y) {
        for (int x = experiment.margin; x < size.width - experiment.margin; ++x) {
            if (experiment.domain.frame == lattice::Frame::none ||
                glm::distance(glm::dvec2(x, y), middle) < size.height / 2.0 - experiment.margin) {
                places.emplace_back(x, y);
                mean += at(x, y) / b;
            }
        }
    }
    const double each = 1.0 / static_cast<double>(places.size());
    const auto square = [](glm::dvec3 vector) { return glm::dot(vector, vector); };
    lattice::Measures all;
    for (const glm::ivec2 place : places) {
        const auto u = [&](int dx, int dy) { return at(place.x + dx, place.y + dy) / b; };
        const auto along = [&](int row) { return u(-1, row) - 2.0 * u(0, row) + u(1, row); };
        const auto down = [&](int column) { return u(column, -1) - 2.0 * u(column, 0) + u(column, 1); };
        const glm::dvec3 dx = (u(1, 0) - u(-1, 0)) / 2.0;
        const glm::dvec3 dy = (u(0, 1) - u(0, -1)) / 2.0;
        const glm::dvec2 point = glm::dvec2(place) - middle;
        const double radius = glm::length(point);
        const glm::dvec3 outward = (point.x * dx + point.y * dy) / radius;
        const glm::dvec3 around = point.x * dy - point.y * dx;
        const glm::dvec3 level = u(0, 0) - each * mean;
        all.variance += each * level * level;
        all.likeness += each * level *
                        (experiment.target.empty() ? 0.0 : experiment.target[place.y * size.width + place.x]);
        all.change += each * square(u(0, 0) - before.at(place.x, place.y) / b);
        all.steepness += each * std::sqrt(square(dx) + square(dy));
        all.slope += each * (square(dx) + square(dy));
        all.bend += each * square(along(0) + down(0));
        all.curvature +=
            each / 16 *
            std::abs(glm::dot(along(-1) + 2.0 * along(0) + along(1), down(-1) + 2.0 * down(0) + down(1)) -
                     square(u(1, 1) - u(1, -1) - u(-1, 1) + u(-1, -1)));
        all.radial += each * square(outward);
        all.polar += each / radius * glm::dvec3(square(outward), glm::dot(outward, around), square(around));
    }
    return all;
}

double ReferenceLattice::distance_to(const ReferenceLattice& other) const {
    double largest = 0;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const glm::dvec3 away = glm::abs(cells[i] - other.cells.at(i));
        largest =
            std::isnan(away.x + away.y + away.z) ? INFINITY : std::max({largest, away.x, away.y, away.z});
    }
    return largest;
}

ReferenceLattice ReferenceLattice::moved(unsigned move) const {
    ReferenceLattice image = *this;
    for (int i = 0; i < std::ssize(cells); ++i) {
        const int x = (move & 1U) != 0 ? size.width - 1 - i % size.width : i % size.width;
        const int y = (move & 2U) != 0 ? size.height - 1 - i / size.width : i / size.width;
        image.cells[i] = (move & 4U) != 0 ? at(y, x) : at(x, y);
    }
    return image;
}

lattice::Genes arbitrary_genes(std::size_t count, Random& random) {
    lattice::Genes genes{random.between(0.02, 0.2), random.between(0.1, 10), random.between(0.1, 10)};
    while (genes.size() < count) {
        genes.push_back(random.between(-10, 10));
    }
    return genes;
}

std::string lattice_scene(const lattice::Genes& genes, Size size, std::string_view more_keys) {
    const auto betas = genes.begin() + (genes.size() == 9 ? 6 : 9);
    return fmt::format("finish.glow = 0\n[[layer]]\nkind = 'lattice'\nsize = [{}, {}]\nb = {}\nk = [{}, "
                       "{}]\nalpha = [{}]\nbeta = [{}]\n{}\n",
                       size.width, size.height, genes[0], genes[1], genes[2],
                       fmt::join(genes.begin() + 3, betas, ", "), fmt::join(betas, genes.end(), ", "),
                       more_keys);
}

ReferenceLattice cells_from(const Array& array) {
    const auto& items = std::get<std::vector<float>>(array.items);
    ReferenceLattice lattice{{static_cast<int>(array.shape.at(1)), static_cast<int>(array.shape.at(0))}};
    for (std::size_t i = 0; i < items.size(); i += 3) {
        lattice.cells.emplace_back(items[i], items[i + 1], items[i + 2]);
    }
    return lattice;
}

ReferenceLattice cells_of(gpu::KernelLibrary& kernels, std::string_view scene, double time) {
    OfflineRenderer renderer(kernels);
    renderer.render_frame(scene_of(scene), {{1, 1}, time, Purpose::data}, 1);
    return cells_from(renderer.raw_data());
}

} // namespace fernlight::test
