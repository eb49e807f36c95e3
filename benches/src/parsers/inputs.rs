//! Inputs, made from a fixed seed.

use fastrand::Rng;
use serde_json::json;

const WORDS: [&str; 16] = [
    "id",
    "name",
    "price",
    "total",
    "orders",
    "customer_id",
    "created_at",
    "status",
    "t1",
    "quantity",
    "region",
    "items",
    "e",
    "discount",
    "selected",
    "inventory",
];

struct Writer(Rng);

/// Compact JSON that is nearly all numbers.
pub fn coordinates(points: usize) -> String {
    let mut random = Rng::with_seed(1);
    let mut point = |_| [random.f64() * 360.0 - 180.0, random.f64() * 180.0 - 90.0];
    let rings: Vec<Vec<_>> = (0..points / 100).map(|_| (0..100).map(&mut point).collect()).collect();
    json!({ "type": "Polygon", "coordinates": rings }).to_string()
}

/// Indented JSON with many keys and strings.
pub fn records(count: usize) -> String {
    let mut writer = Writer(Rng::with_seed(2));
    let record = |id: usize| {
        json!({
            "id": id * 7919,
            "title": writer.list(6, " ", Writer::word),
            "note": writer.0.bool().then(|| writer.pick(&["déjà vu", "a \"quoted\" word", "東京", "two\nlines"])),
            "active": writer.0.bool(),
            "tags": (0..writer.0.usize(..4)).map(|_| writer.word()).collect::<Vec<_>>(),
            "owner": { "name": writer.word(), "score": f64::from(writer.0.u16(..)) / 100.0 },
        })
    };
    serde_json::to_string_pretty(&(0..count).map(record).collect::<Vec<_>>()).unwrap()
}

/// One statement to a line.
pub fn sql(statements: usize) -> String {
    let mut writer = Writer(Rng::with_seed(3));
    (0..statements).map(|_| writer.statement() + ";\n").collect()
}

impl Writer {
    fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.0.usize(..choices.len())].to_owned()
    }

    fn word(&mut self) -> String {
        self.pick(&WORDS)
    }

    fn list(&mut self, most: usize, separator: &str, mut item: impl FnMut(&mut Self) -> String) -> String {
        (0..self.0.usize(1..=most)).map(|_| item(self)).collect::<Vec<_>>().join(separator)
    }

    fn sometimes(&mut self, one_in: usize, lead: &str, part: impl FnOnce(&mut Self) -> String) -> String {
        if self.0.usize(..one_in) == 0 { lead.to_owned() + &part(self) } else { String::new() }
    }

    fn statement(&mut self) -> String {
        let table = self.word();
        match self.0.usize(..12) {
            0 | 1 => format!(
                "insert into {table} ({}) values ({})",
                self.list(4, ", ", Self::word),
                self.list(4, ", ", Self::sum)
            ),
            2 | 3 => format!("update {table} set {} = {} where {}", self.word(), self.sum(), self.condition()),
            4 => format!("delete from {table} where {}", self.condition()),
            5 => {
                let kinds = ["integer primary key", "text not null", "real default 0", "boolean", "text unique"];
                format!(
                    "create table {table} ({})",
                    self.list(5, ", ", |it| format!("{} {}", it.word(), it.pick(&kinds)))
                )
            }
            _ => self.select() + &self.sometimes(10, " union all ", Self::select),
        }
    }

    fn select(&mut self) -> String {
        [
            self.pick(&["select ", "select ", "select distinct "]),
            self.list(4, ", ", |it| it.sum() + &it.sometimes(4, " as ", Self::word)),
            format!(" from {}", self.word()),
            self.sometimes(3, " left join ", |it| format!("{} on {}", it.word(), it.comparison())),
            format!(" where {}", self.condition()),
            self.sometimes(5, " group by ", |it| it.word() + &it.sometimes(2, " having ", Self::comparison)),
            self.sometimes(3, " order by ", |it| it.word() + &it.pick(&["", " asc", " desc"])),
            self.sometimes(4, " limit ", |it| it.0.u8(..).to_string()),
        ]
        .concat()
    }

    fn condition(&mut self) -> String {
        let conjunction =
            |it: &mut Self| it.list(2, " and ", |it| it.sometimes(8, "not ", |_| String::new()) + &it.comparison());
        conjunction(self) + &self.sometimes(4, " or ", conjunction)
    }

    fn comparison(&mut self) -> String {
        let left = self.sum();
        match self.0.usize(..10) {
            0 => format!("{left} between {} and {}", self.atom(), self.atom()),
            1 => format!("{left} in ({})", self.list(4, ", ", Self::atom)),
            2 => format!("{left} is {}", self.pick(&["null", "not null"])),
            _ => format!("{left} {} {}", self.pick(&["=", "=", "=", "<>", "<", "<=", ">", ">=", "like"]), self.sum()),
        }
    }

    fn sum(&mut self) -> String {
        self.atom()
            + &self.sometimes(4, " ", |it| format!("{} {}", it.pick(&["+", "-", "*", "/", "%", "||"]), it.sum()))
    }

    fn atom(&mut self) -> String {
        match self.0.usize(..40) {
            0..=17 => self.word(),
            18..=23 => format!("{}.{}", self.word(), self.word()),
            24..=29 => self.0.u32(..5000).to_string(),
            30 => format!("-{}.5", self.0.u8(..)),
            31..=34 => format!("'{}'", self.list(3, " ", Self::word)),
            35 | 36 => format!("{}({})", self.pick(&["count", "max", "lower"]), self.sum()),
            37 => format!("({})", self.sum()),
            38 => self.pick(&["null", "true", "false"]),
            _ => format!("case when {} then {} else {} end", self.comparison(), self.atom(), self.atom()),
        }
    }
}
