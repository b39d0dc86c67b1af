#include "search/target.hpp"

#include "core/error.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight::search {
namespace {

/// Returns the mean lightness of a cell's pixels. Every cell covers at least one pixel.
double lightness_in(const Picture8& picture, Size cells, int column, int row) {
    const auto span = [](int index, int count, int pixels) {
        const int first = index * pixels / count;
        return std::pair(first, std::max((index + 1) * pixels / count, first + 1));
    };
    const auto [left, right] = span(column, cells.width, picture.size.width);
    const auto [top, bottom] = span(row, cells.height, picture.size.height);
    double sum = 0;
    for (int y = top; y < bottom; ++y) {
        for (int x = left; x < right; ++x) {
            const std::uint8_t* pixel = &picture.channels[4 * (std::size_t{1} * y * picture.size.width + x)];
            sum += (0.2126 * pixel[0] + 0.7152 * pixel[1] + 0.0722 * pixel[2]) * pixel[3] / 255;
        }
    }
    return sum / (right - left) / (bottom - top);
}

/// Returns the mean of the picture's four mirror images. A lattice with a symmetric start can match only this
/// part of the picture.
std::vector<float> mirrored_mean(const std::vector<double>& levels, Size size, double mean,
                                 double deviation) {
    std::vector<float> target;
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            double sum = 0;
            for (const int row : {y, size.height - 1 - y}) {
                sum += levels[row * size.width + x] + levels[(row + 1) * size.width - 1 - x];
            }
            target.push_back(static_cast<float>((sum / 4 - mean) / deviation));
        }
    }
    return target;
}

} // namespace

lattice::Experiment target_experiment(const Picture8& picture) {
    const double stretch = std::sqrt(std::clamp(picture.size.aspect(), 0.25, 4.0));
    const auto even_side = [](double scale) { return 2 * static_cast<int>(std::lround(24 * scale)); };
    const Size size{even_side(stretch), even_side(1 / stretch)};
    lattice::Experiment experiment{{.size = size}, 1};
    for (int step = 30; step <= 150; step += 15) {
        experiment.checkpoints.push_back({step, step});
    }
    std::vector<double> levels;
    double sum = 0;
    double squares = 0;
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            const double level = levels.emplace_back(lightness_in(picture, size, x, y));
            if (std::min({x, y, size.width - 1 - x, size.height - 1 - y}) >= experiment.margin) {
                sum += level;
                squares += level * level;
            }
        }
    }
    const double count = (size.width - 2 * experiment.margin) * (size.height - 2 * experiment.margin);
    const double variance = (squares - sum * sum / count) / count;
    if (variance < 0.25) {
        fail("the picture is flat at {}x{} cells, so it has no pattern to search for", size.width,
             size.height);
    }
    experiment.target = mirrored_mean(levels, size, sum / count, std::sqrt(variance));
    return experiment;
}

Evaluation target_score(const std::vector<lattice::Checkpoint>& checkpoints,
                        const lattice::Observation& measured) {
    // A pattern with much less variance than this is too faint to show, however well it correlates.
    constexpr double faint = 0.002 * 0.002;
    Evaluation best{.step = checkpoints.front().step};
    for (std::size_t i = 0; i < measured.size(); ++i) {
        for (int substance = 0; substance < 3; ++substance) {
            const double correlation =
                measured[i].likeness[substance] / std::sqrt(measured[i].variance[substance] + faint);
            if (std::abs(correlation) > best.score) {
                best = {std::abs(correlation), checkpoints[i].step, 2, substance, correlation < 0};
            }
        }
    }
    return best;
}

} // namespace fernlight::search
