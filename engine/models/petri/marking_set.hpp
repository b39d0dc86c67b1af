#pragma once

#include "models/petri/rules.hpp"

namespace fernlight::petri {

/// A set of markings, numbered in the order of insertion. Every place is stored in the same number of bits,
/// which doubles when a marking needs more.
class MarkingSet {
public:
    explicit MarkingSet(const Marking& first);

    std::uint32_t size() const { return size_; }
    std::size_t bytes() const { return words_.size() * sizeof(Word) + slots_.size() * sizeof(std::uint32_t); }

    /// Returns the number of `marking`, and adds the marking if it is new. It must differ from marking number
    /// `from` only in the places of `effects`.
    std::uint32_t insert(const Marking& marking, std::uint32_t from, const std::vector<Effect>& effects);

    void read(std::uint32_t number, Marking& marking) const;

private:
    using Word = std::uint64_t;

    MarkingSet(std::size_t places, unsigned bits);
    std::span<const Word> packed(std::uint32_t number) const { return {&words_[number * stride_], stride_}; }
    void put(std::size_t place, Tokens tokens);
    std::uint32_t insert_whole(const Marking& marking);
    std::uint32_t insert_candidate();
    std::uint32_t& slot_for(std::span<const Word> key);
    void widen();

    std::size_t places_;
    unsigned bits_;
    std::size_t stride_; ///< The number of words in one marking.
    std::uint32_t size_ = 0;
    std::vector<Word> words_;
    std::vector<Word> candidate_;
    std::vector<std::uint32_t> slots_; ///< A hash table of marking numbers, with open addressing.
};

} // namespace fernlight::petri
