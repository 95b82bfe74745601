"""The code that the build-time benchmark checks, in each way of writing it."""

# Name, further parameters, result and body. `&M` is `&` or `&mut `, and `_M` is nothing or `_mut`.
ACCESSORS = [
    ("name", "", "&MString", "&Mself.name"),
    ("item", ", at: usize", "Option<&MString>", "self.items.get_M(at)"),
    ("entry", ", id: u32", "Option<&MString>",
     "match self.map.get_M(&id) { Some(text) if !text.is_empty() => Some(text), _ => None }"),
    ("find", ", len: usize", "Option<&MString>", "self.items.iter_M().find(|text| text.len() == len)"),
]
FIELDS = [("name", "String"), ("id", "u64"), ("tags", "Vec<u8>"), ("note", "Option<String>")]


def accessor(way: str, name: str, parameters: str, result: str, body: str) -> str:
    template = f"pub fn {name}_M(&Mself{parameters}) -> {result} {{ {body} }}\n"
    mutable = "/// Borrows it mutably.\n" + template.replace("&M", "&mut ").replace("_M", "_mut")
    if way == "hand":
        return mutable + "/// Borrows it.\n" + template.replace("&M", "&").replace("_M", "")
    if way == "duplicate":
        calls = [name] + [call for call in ("get", "iter") if f"{call}_M" in body]
        rows = [" ".join(f"[{call}{suffix}]" for call in calls) for suffix in ("", "_mut")]
        names = " ".join(f"{call}_M" for call in calls)
        written = (template.replace("&Mself.name", "borrow([self.name])")
                   .replace("&Mself", "self: borrow([Self])").replace("&MString", "borrow([String])"))
        return (f"#[duplicate::duplicate_item({names} borrow(x); {rows[0]} [&x]; {rows[1]} [&mut x])]\n"
                f"/// Borrows it.\n{written}")
    return "#[fwd_core::forwarding]\n" + mutable


def pairs(way: str, count: int) -> str:
    methods = "".join(accessor(way, *each) for each in ACCESSORS)
    fields = "name: String, items: Vec<String>, map: std::collections::HashMap<u32, String>"
    return "".join(f"pub struct S{n} {{ {fields} }}\nimpl S{n} {{\n{methods}}}\n"
                   for n in range(count // len(ACCESSORS)))


def struct(way: str, name: str, fields: list[tuple[str, str]]) -> str:
    derive = {
        "hand": "",
        "fwd": "#[derive(fwd_core::Accessors)] #[accessors(not(owned))]",
        "getset": '#[derive(getset::Getters, getset::MutGetters)] #[getset(get = "pub", get_mut = "pub")]',
        "fieldwork": "#[derive(fieldwork::Fieldwork)] #[fieldwork(get, get_mut)]",
    }[way]
    body = "".join(f"/// The {field}.\n{field}: {ty},\n" for field, ty in fields)
    source = f"{derive}\npub struct {name} {{\n{body}}}\n"
    if way != "hand":
        return source
    methods = "".join(
        f"/// The {field}.\n#[inline] pub const fn {field}(&self) -> &{ty} {{ &self.{field} }}\n"
        f"/// The {field}.\n#[inline] pub const fn {field}_mut(&mut self) -> &mut {ty} {{ &mut self.{field} }}\n"
        for field, ty in fields
    )
    return f"{source}impl {name} {{\n{methods}}}\n"


def structs(way: str, count: int) -> str:
    return "".join(struct(way, f"S{n}", FIELDS) for n in range(count))


def long_body(statements: int) -> str:
    lines = "".join(f"let mut a{n} = self.items.get_mut({n}); if let Some(b) = a{n}.take() {{ return Some(b); }}\n"
                    for n in range(statements // 2))
    return f"struct S; impl S {{ #[fwd_core::forwarding(all)] fn get_mut(&mut self) -> Option<&mut u8> {{ {lines} None }} }}"


def long_impl(sets: int) -> str:
    methods = "".join(f"fn a{n}(&self) -> u8;\n#[forwarding(all)] fn a{n}_mut(&mut self) -> &mut u8 "
                      f"{{ self.check(); self.a{n + 1}_mut() }}\n" for n in range(sets))
    return f"struct S; #[fwd_core::forwarding] impl S {{ fn check(&self) {{}} {methods} }}"


def long_struct(fields: int) -> str:
    body = "".join(f"/// A field.\n#[accessors(set, frozen)] a{n}: Option<String>,\n" for n in range(fields))
    return f"#[derive(fwd_core::Accessors)] pub struct S {{ {body} }}"
