#include "formats/drawing_file.hpp"
#include "formats/npy.hpp"
#include "formats/sample_file.hpp"
#include "formats/svg_reader.hpp"
#include "support/checks.hpp"
#include "support/figures.hpp"

namespace fernlight::test {
namespace {

constexpr std::string_view inkscape_drawing = R"svg(<?xml version="1.0"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="210mm">
  <sodipodi:namedview pagecolor="#fff"/>
  <defs><path id="spare" d="M0 0H1"/></defs>
  <rect width="99" height="99" style="fill:#fff;stroke:none"/>
  <g style="fill:none; stroke:#000" transform="translate(10,20) scale(2)">
    <path d="m1,1 1-1 h.5.5v2e0 z M5 5c1,0 2,0 3,0a1 1 0 011,1"/>
    <g transform="rotate(90 1 0)"><line x1="1" x2="3px" y1="0" y2="0"/></g>
    <use xlink:href="#spare" x="7" transform="matrix(1 0 0 -1 0 0)skewY(45)"/>
    <polygon points="0,0 1,0 0,1" display="none"/>
  </g>
  <polyline points="0,0 1,2"/>
</svg>)svg";

TEST(Drawings, SvgTransformsAndUseElementsAreApplied) {
    Segments expected{{{1, 1}, {2, 0}}, {{2, 0}, {2.5, 0}}, {{2.5, 0}, {3, 0}},
                      {{3, 0}, {3, 2}}, {{3, 2}, {1, 1}},   {{5, 5}, {8, 5}},
                      {{8, 5}, {9, 6}}, {{1, 0}, {1, 2}},   {{7, -7}, {8, -8}}};
    for (Segment& segment : expected) {
        segment = {conjugate(2.0 * segment.from + Point(10, 20)),
                   conjugate(2.0 * segment.to + Point(10, 20))};
    }
    expected.push_back({{0, 0}, {1, -2}});
    EXPECT_TRUE(same_segments(read_svg_segments(inkscape_drawing), expected, 1e-12));
    EXPECT_EQ(read_svg_segments("<svg><polygon points='0,0 1,0 0,1'/></svg>").size(), 3U);
    for (const auto& fault : {std::pair("<svg>\n<path d='M0 0L1'/></svg>", "line 2: a number is missing"),
                              {"<svg>\n<path d='M0 0z 1 1'/></svg>", "unknown command"},
                              {"<svg><g transform='spin(1)'/></svg>", "not a transform"},
                              {"<svg><g id='a'><use href='#a'/></g></svg>", "nested more than"},
                              {"<svg><use href='other.svg#a'/></svg>", "not in this file"},
                              {"<html/>", "not an SVG"}}) {
        EXPECT_THAT(error_of([&] { read_svg_segments(fault.first); }), HasSubstr(fault.second));
    }
}

TEST(Drawings, OnlyVisibleSvgShapesAreRead) {
    const Segments shown{{{0, 0}, {1, -2}}};
    const std::string sheet =
        "<defs><style><![CDATA[ @import 'a.css'; /* .ink { display: none } */ .ink, #b { stroke: red }"
        "@media print { path { display: none } } .paper { fill: #fff } g.off > path { stroke: none }"
        ".gone path { visibility: hidden !important } path:hover { display: none } #c { stroke-width: 0px }"
        "path.thin { stroke-opacity: 0 } .thin { stroke-opacity: 1 }]]></style></defs>";
    for (const char* hidden :
         {"<rect class='paper' width='9' height='9'/>", "<path class='ink' visibility='hidden' d='M5 5H9'/>",
          "<g opacity='0'><path id='b' opacity='1' d='M5 5H9'/></g>",
          "<g class='a off'><path class='ink' stroke='red' d='M5 5H9'/></g>",
          "<g class='gone'><g><path class='ink' style='visibility:visible' d='M5 5H9'/></g></g>",
          "<path class='ink' id='c' d='M5 5H9'/>", "<path class='ink thin' d='M5 5H9'/>",
          "<path stroke='rgba(0, 0, 0, 0)' d='M5 5H9'/>", "<path stroke='transparent' d='M5 5H9'/>",
          "<rect fill='none' width='9' height='9'/>", "<line x2='9'/>",
          "<switch><foreignObject requiredExtensions='x'/><g/><path class='ink' d='M5 5H9'/></switch>"}) {
        const std::string svg = fmt::format(
            "<svg>{}{}<g visibility='hidden'><path class='ink' visibility='visible' d='M0 0L1 2'/></g></svg>",
            hidden, sheet);
        EXPECT_TRUE(same_segments(read_svg_segments(svg), shown, 1e-12)) << hidden;
    }
    for (const char* page : {"<rect width='100%' height='100%'/>", "<path d='M0 0H8V6H0z'/>"}) {
        EXPECT_EQ(read_svg_segments(
                      fmt::format("<svg viewBox='0 0 8 6'>{}<polygon points='0,0 1,0 0,1'/></svg>", page))
                      .size(),
                  3U);
    }
    EXPECT_TRUE(same_segments(read_svg_segments("<svg><line x2='1' y2='2'/></svg>"), shown, 1e-12));
    EXPECT_TRUE(same_segments(
        read_svg_segments(
            "<svg stroke='red'><symbol id='s' viewBox='10 10 4 8'><path d='M10 10l4 8'/></symbol>"
            "<svg x='-3'><use href='#s' x='1' width='5' height='2'/></svg></svg>"),
        shown, 1e-12));
}

TEST(Drawings, EmptyCsvColumnsAreSkipped) {
    const Segments expected{{{0, 0.5}, {1, 2}}, {{-3, 4}, {5, 6}}};
    for (const char* text : {",0,0.5,1,2\n,-3,4,5,6", "from,,,to,\n0,0.5,,1,2\n-3,4,\"\",5,6,,",
                             ";;0;0,5;;1;2\n;;-3;4;;5;6", "\t0\t0.5\t1\t2\n\t-3\t4\t5\t6"}) {
        EXPECT_EQ(read_csv_segments(text), expected) << text;
    }
    EXPECT_THAT(error_of([] { read_csv_segments(",0,0,1,1\n7,0,,1,1"); }),
                AllOf(HasSubstr("line 2: a row must be four numbers"), HasSubstr("column 3 is empty")));
    EXPECT_THAT(error_of([] { read_csv_segments("1,0,0,1,1"); }), HasSubstr("this row is '1,0,0,1,1'"));
}

TEST(Drawings, CsvDialectsAndArrayLayoutsAreRead) {
    const Segments expected{{{0, 0.5}, {1, 2}}, {{-3, 4}, {5, 6}}};
    for (const char* text : {"0,0.5,1,2\n-3,4,5,6", "A title\n,X0,x1,y0,y1,note\n0,0,1,0.5,2,a\n1,-3,5,4,6,",
                             "x0;y0;x1;y1\n0;0,5;1;2\n\n-3;4;5;6;\n", "# a remark\n0 5e-1 1 2\n-3\t4\t5\t6",
                             "\"x0\",\"y0\",\"x1\",\"y1\"\n\"0\", 0.5, 1, 2\n-3,4,5,6"}) {
        EXPECT_EQ(read_csv_segments(text), expected) << text;
    }
    EXPECT_THAT(error_of([] { read_csv_segments("0,0,1,1\n#N/A,0,1,1"); }),
                HasSubstr("line 2: a row must be four numbers"));
    EXPECT_THAT(error_of([] { read_csv_segments("0,0,1,nan"); }),
                HasSubstr("line 1: segment 1 has a number that is not finite"));

    const ScratchFolder folder;
    EXPECT_EQ(read_drawing(put(folder / "a.NPY",
                               encode_npy({{2, 2, 2}, std::vector<float>{0, 0.5, 1, 2, -3, 4, 5, 6}}))),
              expected);
    std::string by_columns = encode_npy({{2, 4}, std::vector<float>{0, -3, 0.5, 4, 1, 5, 2, 6}});
    by_columns.replace(by_columns.find("False"), 5, "True ");
    EXPECT_EQ(read_drawing(put(folder / "b.npy", by_columns)), expected);
    EXPECT_THAT(
        error_of([&] { read_drawing(put(folder / "c.npy", encode_npy({{3}, std::vector<float>(3)}))); }),
        HasSubstr("c.npy: a drawing must be an array of N×4"));
}

TEST(Drawings, SurviveEveryTruncationAndRandomDamage) {
    const std::string array = encode_npy({{2, 4}, std::vector<float>(8)});
    using Read = void (*)(std::string_view);
    Random random(1);
    for (const auto& [sample, read] :
         {std::pair<std::string_view, Read>(inkscape_drawing,
                                            [](std::string_view text) { read_svg_segments(text); }),
          {array, [](std::string_view bytes) { decode_npy(bytes); }},
          {"x;y\n\"0\";0,5;1;2\n", [](std::string_view text) { read_csv_segments(text); }},
          {"+λ +1, -2 # a\n+11", [](std::string_view text) { read_sample(text); }}}) {
        int refused = 0;
        for (std::size_t trial = 0; trial < 5 * sample.size(); ++trial) {
            std::string bytes(sample.substr(0, trial));
            if (trial >= sample.size()) {
                bytes[random.below(bytes.size())] = sample[random.below(sample.size())];
            }
            try {
                read(bytes);
            } catch (const Error&) {
                ++refused;
            }
        }
        EXPECT_GT(refused, 10);
    }
}

} // namespace
} // namespace fernlight::test
