#include "models/petri/marking_set.hpp"

#include "core/random.hpp"

#include <algorithm>
#include <bit>

namespace fernlight::petri {
namespace {

constexpr std::uint32_t free_slot = UINT32_MAX;
constexpr unsigned word_bits = 64;

unsigned bits_for(Tokens tokens) {
    return std::bit_ceil(static_cast<unsigned>(std::bit_width(static_cast<unsigned>(tokens))));
}

} // namespace

MarkingSet::MarkingSet(std::size_t places, unsigned bits)
    : places_(places), bits_(bits),
      stride_(std::max<std::size_t>((places * bits + word_bits - 1) / word_bits, 1)), candidate_(stride_),
      slots_(16, free_slot) {}

MarkingSet::MarkingSet(const Marking& first)
    : MarkingSet(first.size(), bits_for(first.empty() ? 0 : std::ranges::max(first))) {
    insert_whole(first);
}

void MarkingSet::put(std::size_t place, Tokens tokens) {
    const std::size_t shift = place * bits_ % word_bits;
    Word& word = candidate_[place * bits_ / word_bits];
    word = (word & ~(((Word{1} << bits_) - 1) << shift)) | static_cast<Word>(tokens) << shift;
}

void MarkingSet::read(std::uint32_t number, Marking& marking) const {
    const std::span<const Word> words = packed(number);
    marking.resize(places_);
    for (std::size_t place = 0, bit = 0; place < places_; ++place, bit += bits_) {
        marking[place] =
            static_cast<Tokens>(words[bit / word_bits] >> (bit % word_bits) & ((Word{1} << bits_) - 1));
    }
}

std::uint32_t& MarkingSet::slot_for(std::span<const Word> key) {
    Word hash = 0;
    for (const Word word : key) {
        hash = Random(hash ^ word).bits();
    }
    for (;; ++hash) {
        std::uint32_t& slot = slots_[hash & (slots_.size() - 1)];
        if (slot == free_slot || std::ranges::equal(packed(slot), key)) {
            return slot;
        }
    }
}

std::uint32_t MarkingSet::insert_candidate() {
    std::uint32_t& slot = slot_for(candidate_);
    if (slot != free_slot) {
        return slot;
    }
    slot = size_++;
    words_.insert(words_.end(), candidate_.begin(), candidate_.end());
    if (size_ > slots_.size() / 2) {
        slots_.assign(2 * slots_.size(), free_slot);
        for (std::uint32_t number = 0; number < size_; ++number) {
            slot_for(packed(number)) = number;
        }
    }
    return size_ - 1;
}

std::uint32_t MarkingSet::insert_whole(const Marking& marking) {
    for (std::size_t place = 0; place < places_; ++place) {
        put(place, marking[place]);
    }
    return insert_candidate();
}

void MarkingSet::widen() {
    MarkingSet wider(places_, 2 * bits_);
    wider.words_.reserve(size_ * wider.stride_);
    Marking marking;
    for (std::uint32_t number = 0; number < size_; ++number) {
        read(number, marking);
        wider.insert_whole(marking);
    }
    *this = std::move(wider);
}

std::uint32_t MarkingSet::insert(const Marking& marking, std::uint32_t from,
                                 const std::vector<Effect>& effects) {
    for (const Effect& effect : effects) {
        while (static_cast<Word>(marking[effect.place]) >> bits_ != 0) {
            widen();
        }
    }
    std::ranges::copy(packed(from), candidate_.begin());
    for (const Effect& effect : effects) {
        put(static_cast<std::size_t>(effect.place), marking[effect.place]);
    }
    return insert_candidate();
}

} // namespace fernlight::petri
