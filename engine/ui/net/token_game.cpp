#include "ui/net/token_game.hpp"

#include "scene/petri/escape_layer.hpp"
#include "scene/petri/keys.hpp"
#include "ui/widgets.hpp"

namespace fernlight::ui {
namespace {

using State = petri::EscapeGame::State;

constexpr std::size_t steps_kept = 200;
/// The work limit for one button press, so that a frame is never delayed for long.
constexpr std::size_t guard_tests_per_press = 400'000;

} // namespace

void TokenGame::update(const Workspace& workspace) {
    const Settings& settings = workspace.layer().settings;
    const auto& holder = dynamic_cast<const NetSource&>(workspace.model());
    const auto* escape = dynamic_cast<const EscapeModel*>(&workspace.model());
    const std::uint64_t seed = workspace.session.shown().seed_of(workspace.session.selected_layer());
    has_points_ = escape != nullptr;
    limit_ = has_points_ ? settings.integer(keys::limit.limit) : INT32_MAX;

    const petri::EscapeProgram at_random{.policy = petri::Policy::random};
    const petri::EscapeProgram& program = has_points_ ? *escape->program() : at_random;
    petri::EscapeGame game = has_points_ ? escape->game_at(settings, workspace.time(), point_, seed)
                                         : petri::EscapeGame(program, {petri::rules_of(holder.net())});
    if (!has_points_) {
        game.start(holder.initial_marking(settings, 0), static_cast<std::uint32_t>(seed));
    }
    Start start{game.turns(),
                game.marking(),
                {point_.x, point_.y, static_cast<double>(seed), static_cast<double>(program.policy),
                 static_cast<double>(program.counting)}};
    if (start != start_ || steps_.empty()) {
        start_ = std::move(start);
        steps_ = {std::move(game)};
    }
}

petri::EscapeGame& TokenGame::next_step() {
    if (steps_.size() == steps_kept) {
        steps_.erase(steps_.begin() + 1);
    }
    return steps_.emplace_back(steps_.back());
}

void TokenGame::fire(int transition) {
    if (std::ranges::count(decoration().enabled, transition) > 0) {
        next_step().fire(transition);
    }
}

void TokenGame::run_burst() {
    petri::EscapeGame& game = next_step();
    const int transition = game.choice();
    const bool turn = game.in_dual();
    for (int i = 0;
         i < 1000 && game.state() == State::running && game.choice() == transition && game.in_dual() == turn;
         ++i) {
        game.advance();
    }
}

std::string TokenGame::status() const {
    const petri::EscapeGame& game = steps_.back();
    std::string content = fmt::format("{} firings in {} bursts", game.firings(), game.bursts());
    if (has_points_) {
        content = fmt::format("x = {}, y = {}:  {}", petri::tokens_at(point_.x), petri::tokens_at(point_.y),
                              content);
    }
    switch (game.state()) {
    case State::deadlocked: return content + ", then deadlock";
    case State::overflowed: return content + ", then a place overflows";
    case State::endless: return content + ", then an endless burst";
    case State::running: break;
    }
    if (game.count() >= limit_) {
        return content + ", which reaches the limit";
    }
    return game.in_dual() ? fmt::format("{}; next is the dual's transition {}", content, game.choice() + 1)
                          : content;
}

void TokenGame::draw_controls() {
    const float width = shared_width(5);
    const auto button = [&](const char* label, bool usable, const char* help) {
        ImGui::BeginDisabled(!usable);
        const bool pressed = ImGui::Button(label, {width, 0});
        ImGui::EndDisabled();
        tooltip(help);
        ImGui::SameLine();
        return pressed && usable;
    };
    const bool running = steps_.back().state() == State::running;
    if (button("Restart", steps_.size() > 1, "Go to the start marking")) {
        steps_.erase(steps_.begin() + 1, steps_.end());
    }
    if (button("Back", steps_.size() > 1, "Undo the last step")) {
        steps_.pop_back();
    }
    if (button("Fire", running,
               "Fire the next transition once. Double-click an enabled bar to choose another")) {
        next_step().advance(1);
    }
    if (button("Burst", running, "Fire the next transition repeatedly, until a different one is next")) {
        run_burst();
    }
    if (button("Run", running, "Run to the end, or as far as one frame allows")) {
        next_step().run(limit_, static_cast<int>(guard_tests_per_press / (8 * start_.turns.front().size())));
    }
    ImGui::NewLine();
    draw_fitted_text(status(), from_imgui(ImGui::GetCursorScreenPos()), ImGui::GetContentRegionAvail().x,
                     theme::muted);
    ImGui::NewLine();
}

NetDecoration TokenGame::decoration() const {
    const petri::EscapeGame& game = steps_.back();
    const bool shows = game.state() == State::running && !game.in_dual();
    return {game.marking(), shows ? game.enabled() : std::vector<int>(),
            shows && has_points_ ? game.choice() : -1};
}

} // namespace fernlight::ui
