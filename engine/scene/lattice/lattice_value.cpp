#include "scene/lattice/lattice_value.hpp"

#include "core/error.hpp"
#include "scene/lattice/keys.hpp"

#include <algorithm>

namespace fernlight {
namespace {

/// `shapes` describes `counts` for the error message.
std::vector<double> numbers_of(const Settings& settings, const Parameter& key,
                               std::initializer_list<std::size_t> counts, std::string_view shapes) {
    const Value& value = settings.get(key);
    std::vector<double> numbers = flattened(value).value_or(std::vector<double>());
    if (std::ranges::find(counts, numbers.size()) == counts.end()) {
        fail_at({"", value.line()}, "'{}' must hold {} numbers, but holds {}", key.key, shapes,
                numbers.size());
    }
    return numbers;
}

/// Splits the numbers into rows of `length`. A single row is returned as a flat list.
Value in_rows(std::span<const double> numbers, std::size_t length) {
    Value::List rows;
    for (; !numbers.empty(); numbers = numbers.subspan(length)) {
        rows.push_back(Value::list_of({numbers.begin(), numbers.begin() + static_cast<long>(length)}));
    }
    return rows.size() == 1 ? rows.front() : Value(rows);
}

lattice::Stroke stroke_from(const Value& row) {
    const std::vector<double> numbers = row.numbers().value_or(std::vector<double>());
    const auto is_among = [](double number, std::initializer_list<double> allowed) {
        return std::ranges::find(allowed, number) != allowed.end();
    };
    if (numbers.size() != 8 ||
        !std::ranges::all_of(numbers, [](double one) { return std::abs(one) <= 1e9; }) || numbers[5] <= 0 ||
        !is_among(numbers[6], {1, 2, 3}) || !is_among(numbers[7], {0, 1})) {
        fail_at({"", row.line()},
                "a stroke is [time, x0, y0, x1, y1, radius, substance, mirrored], with a radius "
                "above 0, a substance of 1, 2 or 3, and 0 or 1 for mirrored, but this is {}",
                row.brief());
    }
    return {numbers[0], {numbers[1], numbers[2]},         {numbers[3], numbers[4]},
            numbers[5], static_cast<int>(numbers[6]) - 1, numbers[7] == 1};
}

std::vector<lattice::Stroke> strokes_from(const Value& list) {
    const auto& rows = list.as<Value::List>();
    if (rows.size() > lattice::max_strokes) {
        fail_at({"", list.line()}, "there are {} strokes, and the limit is {}", rows.size(),
                lattice::max_strokes);
    }
    std::vector<lattice::Stroke> strokes(rows.size());
    std::ranges::transform(rows, strokes.begin(), stroke_from);
    return strokes;
}

} // namespace

lattice::Genes genes_from(const Settings& settings) {
    const auto& rows = keys::reaction;
    const std::vector<double> k = numbers_of(settings, rows.k, {2}, "2");
    std::vector<double> alpha = numbers_of(settings, rows.alpha, {3, 6}, "3 or 2 × 3");
    std::vector<double> beta = numbers_of(settings, rows.beta, {3, 6, 54}, "3, 2 × 3 or 2 × 3 × 9");
    const bool reduced = alpha.size() == 3 && beta.size() == 3;
    lattice::Genes genes{settings.real(rows.b), k[0], k[1]};
    for (const std::vector<double>& weights : {alpha, beta}) {
        for (int copies = weights.size() == 3 && !reduced ? 2 : 1; copies > 0; --copies) {
            genes.insert(genes.end(), weights.begin(), weights.end());
        }
    }
    return genes;
}

void set_genes(Settings& settings, const lattice::Genes& genes) {
    const std::span<const double> all(genes);
    const std::size_t betas = lattice::first_beta(genes.size());
    settings.set(keys::reaction.b, genes[0]);
    settings.set(keys::reaction.k, in_rows(all.subspan(1, 2), 2));
    settings.set(keys::reaction.alpha, in_rows(all.subspan(3, betas - 3), 3));
    settings.set(keys::reaction.beta,
                 genes.size() == lattice::full_genes
                     ? Value::List{in_rows(all.subspan(betas, 27), 9), in_rows(all.last(27), 9)}
                     : in_rows(all.subspan(betas), 3));
}

lattice::Domain domain_from(const Settings& settings, std::uint64_t seed) {
    const auto& rows = keys::cells;
    const glm::ivec2 size = settings.point(rows.size);
    lattice::Domain domain{.size = {size.x, size.y},
                           .boundary = settings.choice<lattice::Boundary>(rows.boundary),
                           .frame = settings.choice<lattice::Frame>(rows.frame),
                           .sides = static_cast<int>(settings.integer(rows.sides)),
                           .seed = static_cast<std::uint32_t>(seed),
                           .folds = settings.flag(rows.fold)};
    if (const int chosen = settings.choice<int>(rows.start); chosen > 0) {
        domain.start = static_cast<lattice::Start>(chosen - 1);
    } else if (domain.boundary == lattice::Boundary::wrap && domain.frame == lattice::Frame::none) {
        domain.start = lattice::Start::spot;
    }
    return domain;
}

lattice::Setup setup_from(const Settings& settings, std::uint64_t seed) {
    return {domain_from(settings, seed),
            lattice::reaction_from(genes_from(settings)),
            settings.real(keys::reaction.disorder),
            {settings.real(keys::pace.start_step), settings.real(keys::pace.rate),
             static_cast<int>(settings.integer(keys::pace.stride))},
            strokes_from(settings.get(keys::reaction.strokes))};
}

void add_stroke(Settings& settings, const lattice::Stroke& stroke) {
    Value::List rows = settings.get(keys::reaction.strokes).as<Value::List>();
    if (rows.size() >= lattice::max_strokes) {
        rows.erase(rows.begin());
    }
    const auto hundredths = [](double number) { return std::round(100 * number) / 100; };
    rows.emplace_back(Value::List{stroke.time, hundredths(stroke.from.x), hundredths(stroke.from.y),
                                  hundredths(stroke.to.x), hundredths(stroke.to.y), hundredths(stroke.radius),
                                  stroke.substance + 1, stroke.mirrored ? 1 : 0});
    settings.set(keys::reaction.strokes, rows);
}

LatticeLook look_from(const Settings& settings) {
    const auto& rows = keys::surface;
    const bool crisp = settings.text(rows.style) == "cells";
    return {settings.choice<int>(rows.show),
            crisp,
            !crisp && settings.flag(rows.blend),
            settings.flag(rows.tile),
            static_cast<int>(settings.integer(rows.terraces)),
            settings.real(rows.rim),
            settings.real(rows.equalize)};
}

} // namespace fernlight
