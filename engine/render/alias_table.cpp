#include "render/alias_table.hpp"

namespace fernlight {

std::vector<AliasSlot> alias_table(std::vector<double> probabilities) {
    std::vector<AliasSlot> slots(probabilities.size());
    std::vector<double>& load = probabilities;
    std::vector<int> light;
    std::vector<int> heavy;
    for (int i = 0; i < std::ssize(slots); ++i) {
        load[i] *= static_cast<double>(slots.size());
        (load[i] < 1 ? light : heavy).push_back(i);
        slots[i].alias = i;
    }
    while (!light.empty() && !heavy.empty()) {
        const int slot = light.back();
        const int donor = heavy.back();
        light.pop_back();
        slots[slot] = {load[slot], donor};
        load[donor] -= 1 - load[slot];
        if (load[donor] < 1) {
            heavy.pop_back();
            light.push_back(donor);
        }
    }
    return slots;
}

} // namespace fernlight
