#include "editing/jobs/flame_breeder.hpp"

#include "models/flame/random_flame.hpp"

#include <algorithm>

namespace fernlight {

void FlameBreeder::refill(Generator generator, std::uint64_t seed) {
    generator_ = std::move(generator);
    seeds_ = Random(seed);
    waiting_.clear();
    for (std::size_t i = 0; i < slots_.size(); ++i) {
        if (!slots_[i].favourite) {
            waiting_.push_back(i);
        }
    }
}

void FlameBreeder::randomize(std::uint64_t seed) { refill(flame::random_flame, seed); }

void FlameBreeder::mutate(const flame::Flame& parent, std::uint64_t seed) {
    refill([parent](Random& random) { return mutated(parent, random); }, seed);
}

void FlameBreeder::cross(const flame::Flame& mate, std::uint64_t seed) {
    std::vector<flame::Flame> parents;
    for (const Slot& slot : slots_) {
        if (slot.favourite && slot.flame) {
            parents.push_back(*slot.flame);
        }
    }
    parents.resize(std::max<std::size_t>(parents.size(), 2), mate);
    refill(
        [parents](Random& random) {
            const std::size_t first = random.below(parents.size());
            const std::size_t second = (first + 1 + random.below(parents.size() - 1)) % parents.size();
            return crossed(parents[first], parents[second], random);
        },
        seed);
}

bool FlameBreeder::has_favourites() const { return std::ranges::any_of(slots_, &Slot::favourite); }

void FlameBreeder::update() {
    if (auto made = job_.poll(); made && !slots_[made->first].favourite) {
        slots_[made->first].flame = std::move(made->second);
    }
    if (!job_.busy() && !waiting_.empty()) {
        job_.request([slot = waiting_.front(), generator = generator_, seed = seeds_.bits()] {
            Random random(seed);
            return std::pair(slot, generator(random));
        });
        waiting_.pop_front();
    }
}

} // namespace fernlight
