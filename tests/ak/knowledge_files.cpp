// Loading knowledge files with their imports, and keeping the list of attached ones.
#include <catch2/catch.hpp>
#include <thread>

#include "ak/attachments.hpp"
#include "ak/knowledge.hpp"
#include "drivers/base/files.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/read/encoding.hpp"
#include "tests/support/graphs.hpp"
#include "tests/support/system/temp_dir.hpp"

namespace cw::test {
namespace {

namespace fs = std::filesystem;
using Catch::Contains;
using Paths = std::vector<fs::path>;

const std::string base = "http://localhost:2020/zoo/";
const std::string owl_prefix = "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n";

struct Folder {
  TempDir dir;
  fs::path root = fs::canonical(dir.path());
  fs::path list = root / "zoo.ak.ttl";
  std::vector<std::string> warnings;
  std::set<fs::path> consulted;

  fs::path turtle(const std::string& name, const std::string& text) const {
    dir.write(name, owl_prefix + text);
    return root / name;
  }

  ak::Knowledge load(const Paths& files) {
    return ak::load_knowledge(
        {files, base, {base + "schema"}},
        [this](const std::string& line) { warnings.push_back(line); }, consulted);
  }

  Graph graph(const Paths& files) {
    Graph quads;
    for (const ak::Statement& statement : load(files).statements) quads.insert(statement.quad);
    return quads;
  }

  std::string difference(const Paths& files, const std::string& expected) {
    return graph_difference(parse_graph(owl_prefix + expected, base), graph(files));
  }
};

}  // namespace

TEST_CASE_METHOD(Folder, "A relative import is a path, and other relative IRIs use the base") {
  const fs::path top = turtle("top.ttl", "<> owl:imports <in/a%20b.ttl>, <schema> .\n <x> <p> 1 .");
  turtle("in/a b.ttl", "<> owl:imports <../top.ttl>, <./../last.ttl> . <y> <p> [] .");
  turtle("last.ttl", "<z> <p> [] .");
  CHECK(difference({top}, "<> owl:imports <schema> . <x> <p> 1 . <y> <p> [] . <z> <p> [] .") == "");
  const ak::Knowledge knowledge = load({top});
  CHECK(knowledge.files == Paths{top, root / "in/a b.ttl", root / "last.ttl"});
  CHECK(knowledge.place(knowledge.statements[1]) == top.string() + ":3:10");
  CHECK(warnings.empty());
}

TEST_CASE_METHOD(Folder, "A base in the file moves neither its imports nor the Schema") {
  turtle("in/a.ttl", "<x> <p> 1 .");
  const fs::path top =
      turtle("top.ttl",
             "@base <http://e.org/> . @prefix in: <in/> . <o> owl:imports in:a.ttl, <schema> .");
  CHECK(difference({top}, "<x> <p> 1 . <http://e.org/o> owl:imports <schema> .") == "");
}

TEST_CASE_METHOD(Folder, "Imports in XML are paths too, whatever xml:base says") {
  turtle("c d.ttl", "<x> <p> 1 .");
  dir.write("b.owx", R"(<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://e.org/"
      ontologyIRI="b"><Import> c%20d.ttl </Import></Ontology>)");
  dir.write("a.owl", R"(<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://e.org/"
      xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" r:about="a">
      <imports r:resource="b.owx"/></Ontology>)");
  CHECK(difference({root / "a.owl"},
                   "<http://e.org/a> a owl:Ontology . "
                   "<http://e.org/b> a owl:Ontology . <x> <p> 1 .") == "");
}

TEST_CASE_METHOD(Folder, "A file is loaded once, whatever its spelling") {
  const fs::path file = turtle("a.ttl", "<x> <p> [] .");
  fs::create_symlink("a.ttl", root / "soft.ttl");
  fs::create_hard_link(file, root / "hard.ttl");
  const fs::path top = turtle("top.ttl", "<> owl:imports <soft.ttl>, <hard.ttl>, <%61.ttl>, <" +
                                             rdf::file_iri(file) + "> .");
  CHECK(difference({top, file}, "<x> <p> [] .") == "");
}

TEST_CASE_METHOD(Folder, "Imports go to any depth, and may come round") {
  constexpr size_t files = 1000;
  const auto name = [](size_t n) { return std::to_string(n % files) + ".ttl"; };
  for (size_t n = 0; n < files; ++n) turtle(name(n), "<> owl:imports <" + name(n + 1) + "> .");
  CHECK(load({root / name(0)}).files.size() == files);
}

TEST_CASE_METHOD(Folder, "A file past the limit of size is refused unread") {
  const fs::path huge = turtle("huge.ttl", "");
  fs::resize_file(huge, largest_file + 1);
  CHECK_THROWS_WITH(load({huge}), Catch::Contains("huge.ttl") && Catch::Contains("1024 MB"));
}

TEST_CASE_METHOD(Folder, "An empty file, as a failed export leaves, is a warning") {
  CHECK(load({dir.write("a.owl", "")}).statements.empty());
  CHECK_THAT(warnings.at(0), Contains("a.owl: the file is empty"));
}

TEST_CASE_METHOD(Folder, "With no base, relative IRIs resolve against the file") {
  const ak::Knowledge knowledge =
      ak::load_knowledge({.files = {turtle("a.ttl", "<#x> <p> 1 .")}}, {}, consulted);
  CHECK(knowledge.statements.at(0).quad.subject.text == rdf::file_iri(root / "a.ttl") + "#x");
}

TEST_CASE_METHOD(Folder, "An absolute import finds its ontology among local files") {
  const std::string header = "<http://e.org/o> a owl:Ontology ; owl:versionIRI <http://e.org/2> .";
  const std::string name = GENERATE("http://e.org/o", "http://e.org/o#", "http://e.org/2");
  const fs::path top = turtle("top.ttl", "<> owl:imports <" + name + "> .");
  dir.write("unrelated.ttl", "not Turtle at all");

  SECTION("one that is loaded later") {
    CHECK(difference({top, turtle("far/any.ttl", header)}, header) == "");
  }
  SECTION("one beside the importer") {
    const fs::path beside = turtle("any.ttl", header);
    CHECK(difference({top}, header) == "");
    CHECK(consulted.contains(beside));
  }
  SECTION("one that Protégé's catalog names") {
    turtle("far away/any.ttl", header);
    dir.write("catalog-v001.xml",
              "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'><group xml:base=''>"
              "<uri name='" +
                  name + "' uri='gone.ttl'/><uri name='" + name +
                  "' uri='far%20away/any.ttl'/></group></catalog>");
    CHECK(difference({top}, header) == "");
  }
  SECTION("two beside the importer") {
    const fs::path chosen = turtle("one.ttl", header);
    turtle("two.ttl", header + "<x> <p> 1 .");
    CHECK_THROWS_WITH(load({top}), Contains("one.ttl and") && Contains("two.ttl hold"));
    CHECK(difference({top, chosen}, header) == "");
  }
  CHECK(warnings.empty());
}

TEST_CASE_METHOD(Folder, "An import that no local file holds is a warning, and stays") {
  const std::string text = "<> owl:imports <http://e.org/o> . <http://e.org/o> a owl:Ontology .";
  const fs::path top = turtle("top.ttl", text);
  CHECK(difference({top}, text) == "");
  REQUIRE(warnings.size() == 1);
  CHECK_THAT(warnings[0], Contains("top.ttl:2:16: <http://e.org/o> is not imported"));

  turtle("o.ttl", "<http://e.org/o> a owl:Ontology ; ; oops");
  CHECK_THROWS_WITH(load({top}), Contains("o.ttl:2:37: "));
}

TEST_CASE_METHOD(Folder, "A missing import is an error at the importing line, and is watched") {
  CHECK_THROWS_WITH(load({turtle("top.ttl", "\n<> owl:imports <gone.ttl> .")}),
                    Contains("top.ttl:3:16: cannot import") && Contains("gone.ttl: No such file"));
  CHECK(consulted.contains(root / "gone.ttl"));
  CHECK_THROWS_WITH(load({turtle("top.ttl", "<> owl:imports <.> .")}),
                    Contains("not a plain file"));
  CHECK_THROWS_WITH(load({root / "absent.ttl"}), Contains("absent.ttl: No such file"));
}

TEST_CASE_METHOD(Folder, "Attached files give exactly the graph of the same files named") {
  const Paths files{turtle("a #1 100%.ttl", "<x> <p> [ <q> _:n ] ."),
                    turtle("schema", "<y> <p> _:n ."), turtle("sub/c:é?.ttl", "<z> <p> ( 1 ) .")};
  CHECK(ak::attached_files(list).empty());
  CHECK(ak::attach(list, files) == files);
  CHECK(ak::attach(list, {root / "sub/../schema"}).empty());
  CHECK(ak::attached_files(list) == files);
  CHECK_THAT(read_file(list), Contains("\n<> owl:imports <a%20%231%20100%25.ttl> .\n"));
  CHECK(graph({list}) == graph(files));

  fs::remove(files[0]);
  ak::detach(list, {files[0], files[2]});
  CHECK(ak::attached_files(list) == Paths{files[1]});
  CHECK_THROWS_WITH(ak::detach(list, {files[1], files[0]}), Contains("is not attached"));
  CHECK(ak::attached_files(list) == Paths{files[1]});
  CHECK_THROWS_WITH(ak::attach(list, {list}), Contains("itself"));
}

TEST_CASE_METHOD(Folder, "Attaching and detaching gives the user's bytes back") {
  const std::string text = GENERATE(
      as<std::string>(), "# café, and no line end", "# café\r\n<a> <b> <c> .\r\n", "<a> <b> 1 .\r",
      "@prefix owl: <http://e.org/not-owl#> .\n@base <http://e.org/> .\n\n\n",
      "PREFIX owl: <http://www.w3.org/2002/07/owl#>\n[] owl:imports <schema> . <g> { <a> <b> [] }");
  const rdf::Encoding encoding =
      GENERATE(rdf::Encoding{}, rdf::Encoding{"UTF-8", "\xEF\xBB\xBF"},
               rdf::Encoding{"UTF-16LE", "\xFF\xFE"}, rdf::Encoding{"Windows-1252"});
  const std::string bytes = rdf::encode_text(text, encoding).value_or("");
  const fs::path file = turtle("名.ttl", "<x> <p> 1 .");
  dir.write(list, bytes);

  ak::attach(list, {file});
  CHECK(read_file(list).starts_with(bytes));
  CHECK(load({list}).files == Paths{list, file});
  CHECK(ak::attached_files(list) == Paths{file});
  ak::detach(list, {file});
  CHECK(read_file(list) == bytes);
}

TEST_CASE_METHOD(Folder, "Detaching takes an import out of a list that the user has rewritten") {
  const auto [before, after] = GENERATE(table<std::string, std::string>({
      {"<> owl:imports <x>, <y> .", "<> owl:imports <y> ."},
      {"<> owl:imports <y> ,\n  <x> .\n", "<> owl:imports <y> .\n"},
      {"<> owl:imports\n  <x> ,\n  <y> .", "<> owl:imports\n  <y> ."},
      {"<> a owl:Ontology ;\n  owl:imports <x> .", "<> a owl:Ontology ."},
      {"<> a <o> ;\n  owl:imports <x> ;\n  <p> 1 .", "<> a <o> ;\n  <p> 1 ."},
      {"<> a <o> ; # why\n  owl:imports <x> .", "<> a <o>  # why\n  ."},
      {"<> owl:imports <x> ; . # <x>\n", "# <x>\n"},
      {"[] owl:imports <x> .\n[ owl:imports <./x> ] .\n[] <p> '<x>' .", "[] <p> '<x>' ."},
      {"[ a <o> ] owl:imports <x> .", "[ a <o> ] ."},
      {"<é> <p> 1 . <> owl:imports <x> . <a> <p> 2 .", "<é> <p> 1 . <a> <p> 2 ."},
  }));
  turtle("zoo.ak.ttl", before);
  ak::detach(list, {root / "x"});
  CHECK(read_file(list) == owl_prefix + after);
}

TEST_CASE_METHOD(Folder, "A list that can't be edited safely is left alone") {
  turtle("zoo.ak.ttl", "( 1 ) owl:imports <x> .");
  CHECK_THROWS_WITH(ak::detach(list, {root / "x"}), Contains("zoo.ak.ttl:2:19: cannot take"));
  CHECK(read_file(list) == owl_prefix + "( 1 ) owl:imports <x> .");
  turtle("zoo.ak.ttl", "<a> <b>");
  CHECK_THROWS_WITH(ak::attach(list, {turtle("a.ttl", "")}), Contains("zoo.ak.ttl:2:"));
  CHECK(read_file(list) == owl_prefix + "<a> <b>");
}

TEST_CASE_METHOD(Folder, "A list behind a symbolic link works by both names") {
  fs::create_directory(root / "real");
  fs::create_symlink("real/list.ttl", list);
  const fs::path file = turtle("a.ttl", "<x> <p> 1 .");
  ak::attach(list, {file});
  CHECK(fs::is_symlink(list));
  CHECK(difference({list}, "<x> <p> 1 .") == "");
  CHECK(difference({root / "real/list.ttl"}, "<x> <p> 1 .") == "");
}

TEST_CASE_METHOD(Folder, "Concurrent attaches lose nothing") {
  std::vector<std::jthread> threads;
  threads.reserve(8);
  for (int i = 0; i < 8; ++i) {
    threads.emplace_back(
        [this, file = turtle(std::to_string(i) + ".ttl", "")] { ak::attach(list, {file}); });
  }
  threads.clear();
  CHECK(ak::attached_files(list).size() == 8);
}

TEST_CASE("Any source name gives a list of its own in the folder") {
  CHECK(ak::attachment_list(".", "my shop") == "my shop.ak.ttl");
  CHECK(ak::attachment_list("d", "../a%") == "d/..%2Fa%25.ak.ttl");
  const std::string long_name(300, 'n');
  CHECK(ak::attachment_list("", long_name).string().size() <= 255);
  CHECK(ak::attachment_list("", long_name) != ak::attachment_list("", long_name + "n"));
}

}  // namespace cw::test
