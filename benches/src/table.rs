//! The figures of a run. The printed tables, the targets and the chart are all made from these.

pub const OURS: &str = "lrgen";

pub struct Table {
    pub name: &'static str,
    /// That of every figure, if they are contenders' speeds. Else each column names its own.
    pub speed_unit: Option<&'static str>,
    pub rows: Vec<Row>,
    pub notes: Vec<String>,
}

pub struct Row {
    pub name: String,
    /// By the name of their column. A row need not fill every column.
    pub figures: Vec<(&'static str, f64)>,
}

impl Table {
    pub fn new(name: &'static str, speed_unit: Option<&'static str>) -> Self {
        Self { name, speed_unit, rows: Vec::new(), notes: Vec::new() }
    }

    pub fn columns(&self) -> Vec<&'static str> {
        let mut columns = Vec::new();
        for &(column, _) in self.rows.iter().flat_map(|row| &row.figures) {
            if !columns.contains(&column) {
                columns.push(column);
            }
        }
        columns
    }
}

impl Row {
    pub fn get(&self, column: &str) -> Option<f64> {
        self.figures.iter().find(|figure| figure.0 == column).map(|figure| figure.1)
    }

    pub fn ratio(&self, above: &str, below: &str) -> Option<f64> {
        Some(self.get(above)? / self.get(below)?)
    }
}

pub fn rows<'a>(tables: &'a [Table], name: &'a str) -> impl Iterator<Item = &'a Row> {
    tables.iter().filter(move |table| table.name == name).flat_map(|table| &table.rows)
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

pub fn tab_separated(tables: &[Table]) -> String {
    let mut text = "table\trow\tcolumn\tfigure\tunit\n".to_owned();
    for Table { name, speed_unit, rows, .. } in tables {
        for row in rows {
            let (row_name, unit) = (row.name.replace(['\t', '\n'], " "), speed_unit.unwrap_or(""));
            for (column, figure) in &row.figures {
                text += &format!("{name}\t{row_name}\t{column}\t{figure:.3}\t{unit}\n");
            }
        }
    }
    text
}
