#include "ui/panels/notice_cards.hpp"

#include "ui/widgets.hpp"

#include <algorithm>

namespace fernlight::ui {

void draw_notices(Notices& notices, const std::string& hint, const Rectangle& canvas) {
    const float middle = (canvas.low.x + canvas.high.x) / 2;
    const float margin = theme::points(16);
    const float wrap = std::max(std::min(canvas.size().x - 4 * margin, theme::points(560)), margin);
    if (!notices.problems().empty()) {
        begin_card("problems", {middle, canvas.low.y + margin}, {0.5F, 0});
        ImGui::PushTextWrapPos(wrap);
        for (const auto& [topic, problem] : notices.problems()) {
            text(problem, theme::alarm);
        }
        text("Press Esc to close this message.", theme::muted);
        ImGui::PopTextWrapPos();
        if (ImGui::IsWindowHovered() && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
            notices.dismiss_all();
        }
        ImGui::End();
    }
    if (const std::string message = notices.announcement().empty() ? hint : notices.announcement();
        !message.empty()) {
        begin_card("news", {middle, canvas.high.y - margin}, {0.5F, 1}, ImGuiWindowFlags_NoInputs);
        ImGui::PushTextWrapPos(wrap);
        text(message);
        ImGui::PopTextWrapPos();
        ImGui::End();
    }
}

} // namespace fernlight::ui
