//! The tables of a plan, and the calls that turn them into methods.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::{captures, code};
use crate::plan::{Body, Code, CombForm, Form, GroupsPlan, Plan, SearchPlan, SetPlan, WordsPlan};

/// A type and a constant expression of that type.
struct Value {
    kind: TokenStream,
    expr: TokenStream,
}

/// Collects the items that values refer to.
struct Tables<'a> {
    krate: &'a TokenStream,
    items: Vec<TokenStream>,
}

pub(super) fn methods(
    krate: &TokenStream,
    name: &Ident,
    plan: &Plan,
    is_bytes: bool,
) -> TokenStream {
    let mut tables = Tables { krate, items: Vec::new() };
    let classes = tables.load("Classes", &plan.classes).expr;
    let methods = match &plan.body {
        Body::Automaton { whole, search } => {
            tables.automaton(name, &classes, whole, search.as_ref(), plan.groups.as_ref())
        }
        Body::Words { words, search, index, texts } => {
            tables.word_set(name, &classes, words, *search, [index, texts])
        }
    };
    let set = plan.set.as_ref().map(|set| tables.set(name, set, is_bytes));
    let states = plan.states.map(Literal::usize_unsuffixed).into_iter();
    let items = tables.items;
    quote! {
        #(#items)*
        #methods
        #krate::__search_methods!(#name);
        #set
        #(#[allow(dead_code)]
        impl #name {
            /// The states of the minimal DFA without its dead state; for a word list, of the comb DFA.
            pub const STATES: ::core::primitive::usize = #states;
        })*
    }
}

/// The contents of a block that gives an `Anonymous`, if that type can run the plan.
pub(super) fn anonymous(krate: &TokenStream, plan: &Plan) -> Option<TokenStream> {
    let Body::Automaton {
        whole: Form::Accelerated(whole),
        search: Some(SearchPlan::Automaton { classes, automaton: Form::Table(dfa), tables, memory }),
    } = &plan.body
    else {
        return None;
    };
    let groups = plan.groups.as_ref().filter(|groups| !groups.are_parts && plan.set.is_none())?;
    let mut statics = Tables { krate, items: Vec::new() };
    let [whole_classes, whole, dfa, tables] =
        [&plan.classes, whole, dfa, tables].map(|blob| statics.blob(blob));
    let classes = classes.as_ref().map_or_else(|| whole_classes.clone(), |own| statics.blob(own));
    let (source, group_tables) =
        (&groups.source, groups.tables.as_ref().map(|blob| statics.blob(blob)));
    let group_tables = group_tables.map_or_else(|| quote!(Err(#source)), |blob| quote!(Ok(#blob)));

    let [registers, memory] = [groups.registers, *memory].map(Literal::usize_unsuffixed);
    let (fields, private) = (captures::fields(&groups.fields), quote!(#krate::__private));
    let mut items = statics.items;
    let capturing = if fields.is_empty() {
        quote!(#private::Unnamed<#registers>)
    } else {
        items.push(quote! {
            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            struct __Names;
            #krate::__capturing!(__Names, #private::Groups::NONE, #registers, #fields);
        });
        quote!(__Names)
    };
    Some(quote! {
        #(#items)*
        struct __Pattern;
        impl #private::Pattern for __Pattern {
            const BLOBS: #private::Blobs = #private::Blobs {
                classes: #whole_classes,
                accelerated_dfa: #whole,
                search_classes: #classes,
                dense_dfa: #dfa,
                search_tables: #tables,
                group_tables: ::core::result::Result::#group_tables,
            };
        }
        #private::Anonymous::<__Pattern, #capturing, #memory>(::core::marker::PhantomData)
    })
}

impl Tables<'_> {
    fn private(&self, name: &str) -> TokenStream {
        let (krate, name) = (self.krate, format_ident!("{name}"));
        quote!(#krate::__private::#name)
    }

    /// Each blob is a static of its own, so the linker drops those that no method in use reads.
    /// rustc takes a byte string several times faster than a list of numbers.
    fn blob(&mut self, bytes: &[u8]) -> TokenStream {
        let (name, aligned) =
            (format_ident!("__TABLE_{}", self.items.len()), self.private("Aligned"));
        let (length, literal) =
            (Literal::usize_unsuffixed(bytes.len()), Literal::byte_string(bytes));
        self.items.push(quote!(static #name: #aligned<#length> = #aligned(*#literal);));
        quote!(&#name.0)
    }

    fn load(&mut self, kind: &str, bytes: &[u8]) -> Value {
        let (kind, blob) = (self.private(kind), self.blob(bytes));
        Value { kind: quote!(#kind<'static>), expr: quote!(#kind::load(#blob)) }
    }

    /// Declares a constant that refers to `value`.
    fn constant(&mut self, Value { kind, expr }: &Value) -> Ident {
        let name = format_ident!("__VIEW_{}", self.items.len());
        self.items.push(quote!(const #name: &#kind = &#expr;));
        name
    }

    fn code(&mut self, code: &Code) -> Value {
        let name = format_ident!("__Code{}", self.items.len());
        self.items.push(code::dfa(self.krate, &name, code));
        Value { kind: quote!(#name), expr: quote!(#name) }
    }

    fn form(&mut self, form: &Form) -> Value {
        let (kind, bytes, words) = match form {
            Form::Accelerated(bytes) => return self.load("AcceleratedDfa", bytes),
            Form::Table(bytes) => return self.load("DenseDfa", bytes),
            Form::Code(code) => return self.code(code),
            Form::BitNfa(bytes, words) => ("BitNfa", bytes, words),
            Form::OrderedNfa(bytes, words) => ("OrderedNfa", bytes, words),
            Form::Program(bytes, words) => ("ProgramNfa", bytes, words),
        };
        let (path, words) = (self.private(kind), Literal::usize_unsuffixed(*words));
        Value { kind: quote!(#path<'static, #words>), ..self.load(kind, bytes) }
    }

    /// A view that wraps `inner`. `before` are the arguments of its constructor that come first.
    fn wrap(
        &mut self,
        [kind, constructor]: [&str; 2],
        before: TokenStream,
        inner: &Value,
        bytes: &[u8],
    ) -> Value {
        let constructor = format_ident!("{constructor}");
        let (path, blob, Value { kind, expr }) = (self.private(kind), self.blob(bytes), inner);
        Value {
            kind: quote!(#path<'static, #kind>),
            expr: quote!(#path::#constructor(#before #expr, #blob)),
        }
    }

    fn whole(&mut self, classes: &TokenStream, Value { kind, expr }: &Value) -> Ident {
        let whole = self.private("Whole");
        self.constant(&Value {
            kind: quote!(#whole<'static, #kind>),
            expr: quote!(#whole { classes: #classes, automaton: #expr }),
        })
    }

    /// The methods of search. `groups` refers to those that its matches have, if they have any.
    fn searcher(
        &mut self,
        name: &Ident,
        engine: Option<(&Value, usize)>,
        plan: Option<&SearchPlan>,
        groups: Option<&Ident>,
    ) -> TokenStream {
        let krate = self.krate;
        let Some((engine, memory)) = engine else { return quote!(#krate::__no_searcher!(#name);) };
        let (kind, finder, memory) =
            (&engine.kind, self.constant(engine), Literal::usize_unsuffixed(memory));
        let (private, open) = (quote!(#krate::__private), quote!(&#krate::__private::Gate::OPEN));
        let (shared, gate) = match plan {
            Some(SearchPlan::Automaton { automaton: Form::Table(_), .. }) => {
                (quote!(const { &#private::SharedDfa(*#finder) }), quote!(#finder.gate()))
            }
            Some(SearchPlan::Program(_)) => (quote!(#finder), open),
            _ => (quote!(const { &#private::Shared(*#finder) }), open),
        };
        let groups = groups
            .map_or_else(|| quote!(#krate::__private::Groups::NONE), |groups| quote!(#groups));
        quote! {
            #krate::__searcher!(#name, #kind, #finder, #memory);
            #krate::__to_regex!(#name, #shared, #groups, #gate);
        }
    }

    /// A constant that refers to the groups, and their methods. `shared` is the call that gives them what they use
    /// of search.
    fn groups(
        &mut self,
        name: &Ident,
        plan: &GroupsPlan,
        shared: Option<&TokenStream>,
    ) -> (Ident, TokenStream) {
        let (krate, path, source) = (self.krate, self.private("Groups"), &plan.source);
        let expr = match plan.tables.as_ref().map(|tables| self.blob(tables)) {
            None => quote!(#path::none(#source)),
            Some(blob) => quote!(#path::load(#blob) #shared),
        };
        let groups = self.constant(&Value { kind: quote!(#path<'static>), expr });
        let (registers, fields) =
            (Literal::usize_unsuffixed(plan.registers), captures::fields(&plan.fields));
        let methods = match plan.are_parts {
            true => quote!(#krate::__parts!(#name);),
            false => quote!(impl #krate::__private::GroupsInMatches for #name {}),
        };
        let methods = quote! {
            #krate::__capturing!(#name, #groups, #registers, #fields);
            #methods
        };
        (groups, methods)
    }

    fn automaton(
        &mut self,
        name: &Ident,
        classes: &TokenStream,
        whole: &Form,
        search: Option<&SearchPlan>,
        groups: Option<&GroupsPlan>,
    ) -> TokenStream {
        let mut shared = None;
        let engine = search.map(|search| match search {
            SearchPlan::Words(words) => (self.words(words).0, 0),
            SearchPlan::Program(plan) => {
                let (path, blob) = (self.private("ProgramSearch"), self.blob(&plan.tables));
                let expr = quote!(#path::new(#blob, ::core::option::Option::None));
                shared = Some(quote!(.run_by(#expr.tables.program)));
                (Value { kind: quote!(#path<'static>), expr }, plan.memory)
            }
            SearchPlan::Automaton { classes: own, automaton, tables, memory } => {
                let classes = own
                    .as_ref()
                    .map_or_else(|| classes.clone(), |own| self.load("Classes", own).expr);
                let automaton = self.form(automaton);
                let engine = self.wrap(["Search", "new"], quote!(#classes,), &automaton, tables);
                shared = Some(quote!(.sharing(#classes)));
                (engine, *memory)
            }
        });
        let of_matches = groups.is_some_and(|groups| !groups.are_parts);
        let shared = shared.filter(|_| of_matches);
        let (groups, capturing) =
            groups.map(|groups| self.groups(name, groups, shared.as_ref())).unzip();
        let engine = engine.as_ref().map(|(engine, memory)| (engine, *memory));
        let searcher = self.searcher(name, engine, search, groups.as_ref().filter(|_| of_matches));
        let automaton = self.form(whole);
        let (krate, kind, whole) = (self.krate, &automaton.kind, self.whole(classes, &automaton));
        quote! {
            #krate::__recognizer!(#name, #kind, #whole, |input| {
                #krate::__accepts_const!(&#whole.automaton, input, |__at| #whole.classes.read(input, __at))
            });
            #searcher
            #capturing
        }
    }

    fn set(&mut self, name: &Ident, plan: &SetPlan, is_bytes: bool) -> TokenStream {
        let (krate, set) = (self.krate, self.load("RuleSet", &plan.tables));
        let (set, numbers) = (self.constant(&set), (0..plan.rules).map(Literal::usize_unsuffixed));
        let [count, words] = [plan.rules, plan.rules.div_ceil(64)].map(Literal::usize_unsuffixed);
        let text =
            if is_bytes { quote!([::core::primitive::u8]) } else { quote!(::core::primitive::str) };
        quote!(#krate::__set!(#name, #set, #text, #count, #words, [#(#numbers),*]);)
    }

    /// The engine, its comb, and a constant expression for whether `input` is one of the words.
    fn words(&mut self, plan: &WordsPlan) -> (Value, Value, TokenStream) {
        let krate = self.krate;
        let (base, links) = match &plan.comb {
            CombForm::DoubleArray(bytes) => (self.load("DoubleArray", bytes), None),
            CombForm::Linked(trie, links) => (self.load("SparseTrie", trie), Some(links)),
            CombForm::Coded(trie, links) => (self.code(trie), Some(links)),
        };
        let expr = base.expr.clone();
        let (comb, contains) = match links {
            None => (base, quote!(const { #expr }.contains(input))),
            Some(links) => (
                self.wrap(["LinkedComb", "load"], TokenStream::new(), &base, links),
                quote!(#krate::__accepts_const!(const { #expr }, input, |__at| (input[__at] as ::core::primitive::u32, 1))),
            ),
        };
        (self.wrap(["Words", "new"], TokenStream::new(), &comb, &plan.engine), comb, contains)
    }

    fn word_set(
        &mut self,
        name: &Ident,
        classes: &TokenStream,
        plan: &WordsPlan,
        search: bool,
        [index, texts]: [&[u8]; 2],
    ) -> TokenStream {
        let (engine, Value { kind: comb, expr }, contains) = self.words(plan);
        let path = self.private("Trie");
        let trie = Value { kind: quote!(#path<#comb>), expr: quote!(#path(#expr)) };
        let (index, texts) = (self.load("WordLookup", index), self.load("WordTexts", texts));
        let [words, index, texts] = [&engine, &index, &texts].map(|value| self.constant(value));
        let (krate, kind, whole) = (self.krate, &trie.kind, self.whole(classes, &trie));
        let searcher = self.searcher(name, search.then_some((&engine, 0)), None, None);
        quote! {
            #krate::__recognizer!(#name, #kind, #whole, |input| { #contains }, #krate::WordSet::index_of);
            #krate::__word_set!(#name, #comb, #words, #index, #texts);
            #searcher
        }
    }
}
