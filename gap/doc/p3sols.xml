<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Book SYSTEM "gapdoc.dtd">
<Book Name="p3sols">

<TitlePage>
<Title>p3sols</Title>
<Subtitle>Indecomposable involutive solutions of the Yang–Baxter equation</Subtitle>
<Author>The p3sols developers</Author>
</TitlePage>

<TableOfContents/>

<Body>

<Chapter Label="start"><Heading>Getting started</Heading>

This package calls the program <F>p3sols</F>, and hands back the objects of the package
<Package>YangBaxter</Package>. All mathematics is done by the program, whose own manual defines the
labels and the invariants, and says what each list is complete for.

<Example><![CDATA[
gap> LoadPackage("p3sols", false);
true
gap> simple := P3Solutions(rec(size := 4, where := "simple"));
[ <A set-theoretical solution of size 4>, <A set-theoretical solution of size 4> ]
gap> List(simple, P3Label);
[ "8.4.1", "8.4.2" ]
gap> List(simple, IsRetractable);
[ false, false ]
]]></Example>

<Section Label="install"><Heading>Installing</Heading>

Copy or link the folder <F>gap</F> of the repository to <F>~/.gap/pkg/p3sols</F>. It needs the
packages <Package>YangBaxter</Package>, from version 0.10.4, and <Package>IO</Package>. Running <C>gap makedoc.g</C> in
that folder builds this manual for the help system.
<P/>
The program must be on the <C>PATH</C>, or be named by
<C>SetUserPreference("p3sols", "Program", <A>path</A>)</C>.
</Section>

<Section Label="queries"><Heading>Queries</Heading>

A <E>query</E> is a record. Each component becomes the program's option of that name, with hyphens
for underscores. These are the main ones.

<List>
<Mark><C>size := 8</C> or <C>[2 .. 12]</C></Mark>
<Item>All indecomposable solutions with so many points.</Item>
<Mark><C>order := 32</C></Mark>
<Item>All whose permutation group has that order.</Item>
<Mark><C>p := 7, family := "B3"</C></Mark>
<Item>The closed forms of order <M>p^3</M>, or those of one family.</Item>
<Mark><C>group := Group((1,2,3,4), (1,3))</C></Mark>
<Item>All whose permutation group is this transitive group, up to the names of the points.</Item>
<Mark><C>size := 8, all := true</C></Mark>
<Item>The decomposable solutions too, up to size 14. Then a <C>group</C> may be intransitive,
<C>size</C> is its number of points, and <C>order</C> is a filter.</Item>
<Mark><C>label := ["8.4.1", "8.4.2"]</C></Mark>
<Item>Those with these labels.</Item>
<Mark><C>from := <A>source</A></C></Mark>
<Item>A solution, a cycle set, a brace, a label or a file name, or a list of them. A brace stands
for the indecomposable solutions that it gives. This is the one component that is no option.</Item>
<Mark><C>where := "level &gt; 2 and not uniconnected"</C></Mark>
<Item>Only those that satisfy a condition on the invariants.</Item>
</List>

The value <K>true</K> gives an option that takes no value, <K>false</K> leaves it out, and
<K>fail</K> is the program's <Q>none</Q>. No argument passes through a shell.
<C>indecomposable := false</C> is refused, as it may mean <C>where := "not indecomposable"</C>.
</Section>

<Section Label="results"><Heading>Results and errors</Heading>

Points count from 1. For a solution <C>s</C>, <C>LMatrix(s)[x][y]</C> is <M>\sigma_x(y)</M> and
<C>RMatrix(s)[y][x]</C> is <M>\tau_y(x)</M>. Row <M>x</M> of a cycle set is <M>\tau_x^{-1}</M>, as
in <Package>YangBaxter</Package>. A value that does not exist is <K>fail</K>, and one that was out
of reach is the string <C>"not computed"</C>.
<P/>
When the program fails, its message becomes an error.

<Example><![CDATA[
gap> P3Count(rec(p := 9));
Error, p3sols: p = 9 is not prime: p must be an odd prime
]]></Example>

<ManSection>
<InfoClass Name="InfoP3sols"/>
<Description>
Level 1, the default, shows the program's notes and its progress. Level 2 also shows its arguments.
</Description>
</ManSection>
</Section>
</Chapter>

<Chapter Label="functions"><Heading>Functions</Heading>

<Section Label="objects"><Heading>Solutions and braces</Heading>

<ManSection>
<Func Name="P3Solutions" Arg="query"/>
<Func Name="P3Solution" Arg="label"/>
<Description>
The list of the solutions that a query selects, and the solution with a label. They are the objects
that <C>YB</C> makes, but its test of every triple is not run again.
<Example><![CDATA[
gap> List(P3Solutions(rec(p := 3, family := "C2")), Size);
[ 27, 9, 9, 9 ]
gap> List(P3Solutions(rec(group := Group((1,2,3,4), (1,3)))), P3Label);
[ "8.4.1", "8.4.2" ]
gap> LPerms(P3Solution("4.4.1"));
[ (1,2)(3,4), (1,3)(2,4), (1,3)(2,4), (1,2)(3,4) ]
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="P3Braces" Arg="query"/>
<Description>
The permutation braces of the solutions that a query selects, each once. With
<C>all := true</C>, every brace of an order.
<Example><![CDATA[
gap> Length(P3Braces(rec(order := 8)));
11
gap> Length(P3Braces(rec(order := 8, all := true)));
27
]]></Example>
</Description>
</ManSection>

<ManSection>
<Attr Name="P3Label" Arg="object"/>
<Description>
The permanent label <A>order</A>.<A>size</A>.<A>index</A> of an indecomposable solution or cycle
set, and <K>fail</K> for a decomposable one. For a brace it is the least label of its uniconnected
solutions, and <K>fail</K> if it has none. A label that is out of reach is an error.
<Example><![CDATA[
gap> P3Label(LyubashenkoYB(3, (1,2,3), (1,3,2)));
"3.3.1"
gap> P3Label(TrivialYB(3));
fail
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="P3Isomorphism" Arg="s, t"/>
<Description>
A permutation that takes the points of <A>s</A> to those of <A>t</A> and is an isomorphism, or
<K>fail</K> if there is none. Each may be a solution, a cycle set, a label or a file name.
<Example><![CDATA[
gap> s := LyubashenkoYB(3, (1,2,3), (1,3,2));;
gap> t := LyubashenkoYB(3, (1,3,2), (1,2,3));;
gap> f := P3Isomorphism(s, t);;
gap> ForAll([1 .. 3], x -> LPerms(s)[x] ^ f = LPerms(t)[x ^ f]);
true
gap> P3Isomorphism("8.4.1", "8.4.2");
fail
]]></Example>
</Description>
</ManSection>
</Section>

<Section Label="invariants"><Heading>Invariants</Heading>

The package has no list of invariants. Every key that the program knows works here.

<ManSection>
<Func Name="P3Invariant" Arg="source, key"/>
<Func Name="P3Invariants" Arg="source"/>
<Description>
One invariant of a solution, a cycle set or a label; and a record of all that <C>p3sols inspect</C>
finds. For a list of sources they return a list, from a single run of the program.
<Example><![CDATA[
gap> P3Invariant(["4.4.1", "4.4.2", "8.4.1"], "level");
[ 2, 1, fail ]
gap> P3Invariants(s).dehornoy_class;
3
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="P3Table" Arg="query, keys"/>
<Description>
A record with these invariants for each solution that the query selects. No tables are loaded.
<Example><![CDATA[
gap> P3Table(rec(order := 8, size := 4), ["label", "additive_type"]);
[ rec( additive_type := [ 2, 2, 2 ], label := "8.4.1" ),
  rec( additive_type := [ 2, 4 ], label := "8.4.2" ) ]
]]></Example>
A key may be any expression, such as <C>"dual.label"</C>. Generators are permutations, so a size is
tallied by the numbers that &GAP;'s libraries give its groups.
<Example><![CDATA[
gap> rows := P3Table(rec(size := 6), "group_generators");;
gap> groups := List(rows, r -> Group(r.group_generators));;
gap> Collected(List(groups, IdGroup));
[ [ [ 6, 1 ], 1 ], [ [ 6, 2 ], 1 ], [ [ 12, 3 ], 3 ], [ [ 18, 3 ], 2 ],
  [ [ 24, 13 ], 3 ] ]
gap> Collected(List(groups, TransitiveIdentification));
[ [ 1, 1 ], [ 2, 1 ], [ 4, 3 ], [ 5, 2 ], [ 6, 3 ] ]
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="P3Count" Arg="query[, keys]"/>
<Description>
The number of solutions that a query selects. With keys, a record for each combination of their
values, which has that number under <C>solutions</C>. With <C>digest := true</C> each record also has
the digest of its solutions, and <C>all_braces := true</C> counts every brace of an order instead.
<Example><![CDATA[
gap> P3Count(rec(size := 8));
100
gap> P3Count(rec(size := 4, all := true));
23
gap> P3Count(rec(order := 8, all_braces := true));
27
gap> P3Count(rec(order := 4, digest := true), "order")[1].digest;
"836d032030ee755d99186d76557f8d0b"
gap> P3Count(rec(size := 4), "level");
[ rec( level := 1, solutions := 1 ), rec( level := 2, solutions := 2 ),
  rec( level := fail, solutions := 2 ) ]
]]></Example>
</Description>
</ManSection>
</Section>
</Chapter>

<Chapter Label="numbers"><Heading>Labels and the libraries of &GAP;</Heading>

A label follows from the solution alone. The numbers of <C>IdYB</C>, <C>IdBrace</C> and
<C>IdGroup</C> are places in a library, so there is no formula between the two, and the way from one
to the other leads through the object.

<Section Label="from-label"><Heading>From a label</Heading>

<Example><![CDATA[
gap> s := P3Solution("8.4.1");;
gap> IdYB(s);
[ 4, 13 ]
gap> IdGroup(IYBGroup(s));
[ 8, 3 ]
gap> brace := P3Braces(rec(from := s))[1];;
gap> IdBrace(brace);
[ 8, 27 ]
gap> IdGroup(UnderlyingMultiplicativeGroup(brace));
[ 8, 3 ]
]]></Example>

The first part of a label is the first entry of <C>IdGroup</C> and of <C>IdBrace</C>, and the second
part is the first entry of <C>IdYB</C>. The library behind <C>IdYB</C> ends at size 8.
</Section>

<Section Label="to-label"><Heading>To a label</Heading>

<Example><![CDATA[
gap> P3Label(SmallIYB(4, 13));
"8.4.1"
gap> P3Label(SmallBrace(8, 27));
"8.8.11"
gap> P3Invariant("8.4.1", "brace");
"8.8.11"
gap> Set(P3Solutions(rec(from := SmallBrace(8, 27))), P3Label);
[ "8.4.1", "8.8.11" ]
gap> dihedral := Filtered(P3Solutions(rec(order := 8)), s -> IdGroup(IYBGroup(s)) = [8, 3]);;
gap> List(dihedral, P3Label);
[ "8.4.1", "8.4.2", "8.8.1", "8.8.4", "8.8.10", "8.8.11" ]
]]></Example>

<C>IdYB</C> compares a solution with each one of the library in turn, which is slow at size 8. One
run of the program labels a whole library, and after that the number is looked up.

<Example><![CDATA[
gap> library := List([1 .. NrSmallIYB(6)], k -> SmallIYB(6, k));;
gap> labels := P3Invariant(library, "label");;
gap> Position(labels, "24.6.1");
590
]]></Example>
</Section>
</Chapter>

</Body>
<TheIndex/>
</Book>
