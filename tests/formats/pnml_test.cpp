#include "core/text.hpp"
#include "formats/load.hpp"
#include "formats/pnml.hpp"
#include "formats/save.hpp"
#include "models/petri/net_text.hpp"
#include "scene/petri/keys.hpp"
#include "scene/petri/net_value.hpp"
#include "support/checks.hpp"
#include "support/nets.hpp"

namespace fernlight::test {
namespace {

std::string pnml_of(std::string_view body, std::string_view prologue = "") {
    return fmt::format("{}<pnml><net id='n'>\n{}</net></pnml>", prologue, body);
}

/// Returns the net's text, followed by the places that have tokens.
std::string summary_of(const Entry& entry) {
    if (entry.error) {
        throw Error(*entry.error);
    }
    const Settings& settings = entry.scene.layers.front().settings;
    std::string text = settings.text(keys::tokens.net);
    for (const auto& [place, tokens] : settings.get(keys::tokens.marking).as<Value::Table>()) {
        text += fmt::format("{}={} ", place, tokens.brief());
    }
    return text;
}

std::string summary_of(std::string_view pnml) { return summary_of(read_pnml(pnml).front()); }

TEST(Pnml, EveryDialectGivesTheSameNet) {
    for (
        const char* body : {
            R"(<page id="g"><place id="1"><name><text>a</text></name><initialMarking><text> 3 </text></initialMarking></place><place id="b"/>
                <page id="h"><referencePlace id="r" ref="1"/><transition id="t"/><arc source="r" target="t"><inscription><text>2</text></inscription></arc></page>
                <arc source="t" target="b"/><arc source="b" target="t"><arctype><text>inhibitor</text></arctype></arc></page>
                <finalmarkings><marking><place idref="b"/></marking></finalmarkings>)",
            R"(<place id="a"><initialMarking><value>Default,3</value></initialMarking><capacity><value>0</value></capacity></place><place id="b"/>
                <transition id="t"/><arc source="a" target="t"><inscription><value>Red,0,Default,2</value></inscription><type value="normal"/></arc>
                <arc source="t" target="b"/><arc source="b" target="t"><inscription><value/></inscription><type value="inhibitor"/></arc>)",
            R"x(<place id="a" initialMarking="3"/><place id="b"/><transition id="t"/><arc source="a" target="t" inscription="[0,inf)" weight="2" type="timed"/>
                <arc source="t" target="b" inscription="1"/><arc source="b" target="t" inscription="[0,inf)" type="tapnInhibitor"/>)x",
            R"(<place id="a" initialMarking="3"/><place id="b"/><page id="s"><net><place id="b"/><transition id="t"/></net></page>
                <inputArc source="a" target="t"/><transportArc source="a" transition="t" target="b"/><inhibitorArc source="b" target="t"/>)"}) {
        EXPECT_EQ(summary_of(pnml_of(body)), "t: 2 a + !b -> b\na=3 ") << body;
    }
}

TEST(Pnml, ErrorsNameTheirLineAndCause) {
    const std::string nodes = "<place id='a'/><transition id='t'/>\n";
    std::string many;
    std::string deep;
    for (int i = 0; i < 257; ++i) {
        many += fmt::format("<place id='p{}'/>", i);
        deep = fmt::format("<page>{}</page>", deep);
    }
    for (const auto& [body, message] :
         {std::pair(nodes + "<arc source='a' target='u'/>",
                    "3: the target of this arc, 'u', is not a place or transition"),
          {nodes + "<arc source='a' target='a'/>", "3: this arc joins two places"},
          {nodes + "<referencePlace id='r' ref='r'/><arc source='r' target='t'/>",
           "3: the source of this arc"},
          {nodes + "<arc source='a' target='t' type='reset'/>",
           "3: arcs of the type 'reset' are not supported"},
          {nodes + "<arc source='a' target='t' weight='-2'/>", "3: a weight must be a whole number"},
          {nodes + "<place id='a'/>", "3: the id 'a' is used twice"},
          {nodes + "<place id='c' initialMarking='Red,1,Blue,1'/>", "3: this is a coloured net"},
          {nodes + "<arc source='a' target='t'><hlinscription/></arc>", "3: this is a coloured net"},
          {nodes + "<place id='c'>", "3: this is not well-formed XML"},
          {many, "2: the net has more than 256 places"},
          {deep, "2: pages are nested more than 64 deep"},
          {"", "1: the net has no transitions"}}) {
        EXPECT_THAT(error_of([&] { summary_of(pnml_of(body)); }), HasSubstr(message));
    }
    EXPECT_THAT(error_of([] { read_pnml("<svg/>"); }), HasSubstr("this is not PNML"));
}

TEST(Tapaal, ComponentsAreJoinedAtTheirSharedNodes) {
    const ScratchFolder folder;
    const Path sample = source_folder() / "tests/samples/sample.tapn";
    for (const Path& file : {sample, Path(put(folder / "older.xml", read_text_file(sample)))}) {
        const Source source = open_source(file);
        ASSERT_EQ(source.entries.size(), 1U);
        const Entry& entry = source.entries.front();
        EXPECT_THAT(summary_of(entry), AllOf(HasSubstr("whip: 2 crème -> ready\n"),
                                             HasSubstr("serve: ready + Table_ready -> crème\n"),
                                             HasSubstr("crème=3 Table_ready=1 "), Not(HasSubstr("spoil"))));
        ASSERT_EQ(entry.warnings.size(), 1U);
        EXPECT_THAT(entry.warnings.front().what(), HasSubstr(":14: the net's timing is ignored"));
    }
    EXPECT_EQ(read_pnml("<pnml><net><transition id='t'/></net><net><transition id='t'/></net></pnml>").size(),
              2U);
    EXPECT_TRUE(read_tapaal(pnml_of("<place id='a' invariant='&lt; inf'/><transition id='t' urgent='false'/>"
                                    "<arc source='a' target='t' inscription='[0,inf)'/>"))
                    .front()
                    .warnings.empty());
    EXPECT_THAT(error_of([] { read_tapaal("<pnml><net active='false'/></pnml>"); }), HasSubstr("is active"));
    EXPECT_THAT(
        error_of([] { summary_of("<pnml><shared-place name='a'/><net><transition id='a'/></net></pnml>"); }),
        HasSubstr("both a place and a transition"));
}

TEST(Pnml, ANetWhoseOnlyColourIsTheDotIsUncoloured) {
    const auto net_of = [](std::string_view sort, std::string_view weight) {
        return fmt::format(
            "<pnml><net type='symmetricnet'><declaration><namedsort id='s'>{}</namedsort></declaration>"
            "<place id='a'><type><structure><usersort "
            "declaration='s'/></structure></type><hlinitialMarking><structure><add>"
            "<subterm><dotconstant/></subterm><subterm><numberof><subterm><numberconstant "
            "value='4'/></subterm>"
            "<subterm><dotconstant/></subterm></numberof></subterm></add></structure></hlinitialMarking></"
            "place>"
            "<transition id='t'/><arc source='a' target='t' "
            "weight='1'><hlinscription><text>{}</text></hlinscription></arc></net></pnml>",
            sort, weight);
    };
    EXPECT_EQ(summary_of(net_of("<dot/>", "2'dot")), "t: 2 a ->\na=5 ");
    EXPECT_THAT(error_of([&] { summary_of(net_of("<cyclicenumeration/>", "2'dot")); }),
                HasSubstr("coloured net"));
    EXPECT_THAT(error_of([&] { summary_of(net_of("<dot/>", "2'red")); }), HasSubstr("coloured net"));
}

TEST(Pnml, EntitiesAreNeitherFetchedNorExpanded) {
    const ScratchFolder folder;
    const std::string doctype =
        fmt::format("<!DOCTYPE pnml [<!ENTITY a 'xx'><!ENTITY b '&a;&a;'><!ENTITY f SYSTEM 'file://{}'>]>",
                    put(folder / "other.txt", "content"));
    EXPECT_EQ(summary_of(pnml_of("<transition id='t'><name><text>&b;&f;&lt;&#65;</text></name></transition>",
                                 doctype)),
              "\"&b;&f;<A\": ->\n");
}

TEST(Pnml, WhatIsWrittenReadsBack) {
    for_many_seeds([](Random& random) {
        petri::MarkedNet marked{petri::parse_net(arbitrary_net(4, 3, random).text()), {7, 0, 0, 1}};
        marked.net.places[1].name = "a <b> & \"ü\"";
        marked.net.transitions = {"x", "x", "y z"};
        ASSERT_EQ(summary_of(write_pnml("<n>", marked, {})), petri::text_of(marked.net) + "p0=7 p3=1 ");
    });
}

TEST(Pnml, ALayerTakesItsNetFromAFileAndIsThenSelfContained) {
    const ScratchFolder folder;
    put(folder / "Net.PNML", pnml_of("<place id='a'/><place id='b'/><place id='c' "
                                     "initialMarking='2'/><transition id='t'/><arc source='c' target='t'/>"));
    const auto saved = [&](std::string_view keys) {
        return toml_from_scene(
            load_scene(
                {{put(folder / "s.toml", fmt::format("[[layer]]\nfile = 'Net.PNML'\n{}", keys)), ""}, {}})
                .prepared.scene);
    };
    EXPECT_THAT(saved("kind = 'petri-chaos'"),
                AllOf(HasSubstr("t: c ->"), HasSubstr("marking = { c = 2 }"), Not(HasSubstr("file"))));
    EXPECT_THAT(saved("kind = 'petri-chaos'\nmarking = { c = 5 }"), HasSubstr("marking = { c = 5 }"));
    EXPECT_THAT(saved("kind = 'petri-escape'"), HasSubstr("start = { c = 2, a = \"x\", b = \"y\" }"));
    EXPECT_THAT(error_of([&] { saved("kind = 'petri-chaos'\nnet = '->'"); }),
                HasSubstr("s.toml:2: a layer has either a net or a file"));
}

TEST(Pnml, TheCorpusOpensExceptForItsColouredNets) {
    const std::vector<Path> files = corpus_files("pnml");
    if (files.empty()) {
        GTEST_SKIP() << no_corpus;
    }
    std::vector<std::string> refused;
    for (const Path& file : files) {
        const Entry entry = open_source(file).entries.front();
        if (entry.error) {
            EXPECT_THAT(entry.error->what(), HasSubstr("coloured net"));
            refused.push_back(file.stem());
        }
    }
    EXPECT_THAT(refused, ElementsAre("epnk-HIGHLEVEL-mindistance", "mcc-Philosophers-COL-000005",
                                     "pipe-coloured-reader-writer"));
    EXPECT_THAT(summary_of(open_source(files.front().parent_path() / "pipe-capacity.xml").entries.front()),
                HasSubstr("<= 1"));
}

} // namespace
} // namespace fernlight::test
