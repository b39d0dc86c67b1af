#include "models/lattice/reaction.hpp"

#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace fernlight::lattice {

Genes widened(Genes genes, std::size_t count) {
    if (genes.size() == reduced_genes && count > reduced_genes) {
        const Genes was = genes;
        genes.insert(genes.begin() + 6, was.begin() + 3, was.end());
    }
    if (genes.size() == paired_genes && count > paired_genes) {
        const Genes betas(genes.begin() + 9, genes.end());
        genes.resize(9);
        for (const double beta : betas) {
            genes.insert(genes.end(), 9, beta);
        }
    }
    return genes;
}

Genes clamped_and_rounded(Genes genes) {
    for (std::size_t i = 0; i < genes.size(); ++i) {
        const double within = i < positive_genes
                                  ? std::clamp(std::abs(genes[i]), least_positive_gene, largest_gene)
                                  : std::clamp(genes[i], -largest_gene, largest_gene);
        genes[i] = parse_real(fmt::format("{:.6g}", within)).value_or(within);
    }
    return genes;
}

std::string gene_name(std::size_t index, std::size_t gene_count) {
    if (index < positive_genes) {
        return index == 0 ? "b" : fmt::format("k{}", index);
    }
    const bool is_beta = index >= first_beta(gene_count);
    const char* const letter = is_beta ? "beta" : "alpha";
    const std::size_t place = index - (is_beta ? first_beta(gene_count) : positive_genes);
    if (gene_count == reduced_genes) {
        return fmt::format("{} {}", letter, place + 1);
    }
    if (gene_count == full_genes && is_beta) {
        return fmt::format("beta {}.{}.{}", place / 27 + 1, place / 9 % 3 + 1, place % 9 + 1);
    }
    return fmt::format("{} {}.{}", letter, place / 3 + 1, place % 3 + 1);
}

Reaction reaction_from(const Genes& genes) {
    const Genes full = widened(genes, full_genes);
    Reaction reaction{full[0], {full[1], full[2]}};
    for (int l = 0; l < 2; ++l) {
        for (int i = 0; i < 3; ++i) {
            reaction.alpha[l][i] = full[3 + 3 * l + i];
            for (int r = 0; r < 9; ++r) {
                reaction.beta[l][r][i] = full[9 + 27 * l + 9 * i + r];
            }
        }
    }
    return reaction;
}

std::size_t genes_needed(const Reaction& reaction) {
    const auto is_even = [](const auto& block) { return std::ranges::count(block, block[0]) == 9; };
    if (!std::ranges::all_of(reaction.beta, is_even)) {
        return full_genes;
    }
    return reaction.alpha[0] == reaction.alpha[1] && reaction.beta[0] == reaction.beta[1] ? reduced_genes
                                                                                          : paired_genes;
}

Symmetry symmetry_of(const Reaction& reaction) {
    return Symmetry::where([&](unsigned move) {
        for (int r = 0; r < 9; ++r) {
            const glm::ivec2 image = Symmetry::moved({r % 3 - 1, r / 3 - 1}, move) + 1;
            for (const auto& block : reaction.beta) {
                if (block[r] != block[3 * image.y + image.x]) {
                    return false;
                }
            }
        }
        return true;
    });
}

} // namespace fernlight::lattice
